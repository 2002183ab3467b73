using System.Text.RegularExpressions;

namespace ScreeningKiosk.Tests.Exchange;

/// <summary>Patient lists, target tables and settings as people have them.</summary>
public sealed class OtherFileCaseTests : IDisposable
{
    private readonly TestClinic clinic = new();

    public void Dispose() => clinic.Dispose();

    [Theory]
    [InlineData("patients-de-name-vorname.csv", "00123 Jürgen Müller 1958-03-27", "00124 Anna Müller 1949-11-05")]
    [InlineData("patients-name-surname.csv", "00123 Ada Example 1958-03-27")]
    [InlineData("patients.xlsx", "00123 Ada Example 1958-03-27", "P-204 Bruno Muster 1949-11-05")]
    [InlineData("patients-de.csv", "00123 Jürgen Müller 1958-03-27 Right glasses", "00124 Anna Weiß 1949-11-05 Left")]
    [InlineData("patients-de-values.csv", "00123 Jürgen Müller 1958-03-27 Right glasses")]
    public void AListGivesItsPatients(string name, params string[] expected) =>
        Assert.Equal(expected, Import(FileCase.Path(name)));

    [Fact]
    public void ASpanishListGivesItsPatientsHoweverItIsSaved()
    {
        string[][] rows =
        [
            ["NHC", "Nombre", "Apellidos", "Fecha de nacimiento", "Mano", "Gafas"],
            ["0042", "José", "Muñoz Peña", "27/03/1958", "izquierda", "sí"],
            ["0043", "Inés", "Ibáñez", "5 de noviembre de 1949", "derecha", "no"],
        ];
        Assert.All(Resaved.Variants(rows), bytes =>
        {
            File.WriteAllBytes(clinic["list.csv"], bytes);
            Assert.Equal(
                ["0042 José Muñoz Peña 1958-03-27 Left glasses", "0043 Inés Ibáñez 1949-11-05 Right"],
                Import(clinic["list.csv"])
            );
        });
    }

    [Theory]
    [InlineData("id,Nombre,Apellido paterno,Apellido materno\n1,Ana,García,López", "1 Ana García López")]
    [InlineData("id,Patient Name,First Name\n1,Example,Ada", "1 Ada Example")]
    public void NoPartOfANameIsLeftOut(string list, string expected)
    {
        File.WriteAllText(clinic["list.csv"], list);
        Assert.Equal([expected], Import(clinic["list.csv"]));
    }

    [Fact]
    public void ACutOrChangedWorkbookIsReadOrRefused() =>
        Resaved.AssertMutationsAreReadOrRefused(File.ReadAllBytes(FileCase.Path("patients.xlsx")), bytes =>
        {
            File.WriteAllBytes(clinic["list.xlsx"], bytes);
            return clinic.Run(["import", clinic["list.xlsx"]]);
        });

    [Fact]
    public void TargetLabelsMayHaveADecimalPoint()
    {
        var exam = ReferenceData.Files("kinarm", "two_trials.kinarm")[0];
        var targets = FileCase.Path("targets-labels-with-point.csv");
        Cli Analyze(string table) => Cli.Run("analyze", exam, "--trial", "01_05_01", "--targets", table).Succeeded();
        File.WriteAllText(clinic["whole.csv"], Regex.Replace(File.ReadAllText(targets), @"(?m)^(\d)\.0,", "$1,"));
        Assert.Equal(Analyze(clinic["whole.csv"]).Out, Analyze(targets).Out);

        // The clock includes the 3.2 s for which the hand waits on the first target.
        Assert.Contains("Part A: 3.8 s, 0 errors", Analyze(targets).Out);
    }

    [Theory]
    [InlineData("station-misspelt-field", "there is no setting \"langauge\"")]
    [InlineData("station-10.0", "\"idleLockMinutes\" must be a whole number")]
    [InlineData("station-windows-path", "backslashes must be doubled")]
    public void ASettingsErrorNamesTheFieldAndTheCause(string name, string cause)
    {
        using var folder = new TempFolder();
        File.Copy(FileCase.Path($"{name}/station.json"), folder["station.json"]);
        Cli.Run("doctor", "--data", folder.Path).WasRefused(cause);
    }

    private IEnumerable<string> Import(string path)
    {
        Assert.DoesNotContain("not read", clinic.Run(["import", path, "--apply"]).Succeeded().Error);
        return clinic
            .Archive.Patients.All()
            .Select(patient =>
                $"{patient.Id} {patient.Name} {patient.Born:yyyy-MM-dd} {patient.Hand} {(patient.Glasses ? "glasses" : "")}".TrimEnd()
            );
    }
}
