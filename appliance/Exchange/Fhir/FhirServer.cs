using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using ScreeningKiosk.Exchange.Text;

namespace ScreeningKiosk.Exchange.Fhir;

internal enum FhirContent
{
    /// <summary>One DocumentReference with the PDF.</summary>
    Document,

    /// <summary>An Observation for each measure, and a DiagnosticReport with the PDF.</summary>
    Observations,
    Both,
}

/// <summary>The hospital's server. It is kept in the database, where only an administrator can change it.</summary>
/// <param name="Token">A fixed bearer token; empty with a <see cref="ClientId"/>.</param>
/// <param name="Authority">The PEM certificates of private authorities to trust; null for the system's.</param>
internal sealed record FhirServer(string Address, string Token, string PatientIdSystem, string? Authority = null)
{
    public const int LongestAddress = 500;
    public const int LongestToken = 8000;
    public const string OwnDocumentType = $"{FhirBundle.CodeSystemUri}|{FhirBundle.ReportCode}";

    private const int LongestAuthority = 1 << 20;
    private const byte DerSequence = 0x30;

    /// <summary>What the hospital calls this station, for SMART Backend Services.</summary>
    public string? ClientId { get; init; }

    /// <summary>Null to ask for just what <see cref="Content"/> needs.</summary>
    public string? Scope { get; init; }

    public FhirContent Content { get; init; }

    public bool CreatesPatients { get; init; }

    /// <summary>SYSTEM|CODE, under which the hospital files the report.</summary>
    public string DocumentType { get; init; } = OwnDocumentType;

    /// <summary>A file in PEM or DER form, as PEM.</summary>
    public static string ReadAuthority(string file)
    {
        try
        {
            using FileStream stream = File.OpenRead(file);
            byte[] buffer = new byte[LongestAuthority + 1];
            byte[] bytes = buffer[..stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false)];
            Require(
                bytes.Length <= LongestAuthority,
                $"its authority's file is over {LongestAuthority >> 20} MB",
                "Give just the hospital's certificates"
            );
            if (bytes is [DerSequence, > 0x7F, ..])
            {
                using X509Certificate2 certificate = X509CertificateLoader.LoadCertificate(bytes);
                return certificate.ExportCertificatePem();
            }

            return TextFile.Read(file, reader => reader.ReadToEnd());
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new BadInputException(file, "no certificate can be read from it", "Give a file in PEM or DER form");
        }
    }

    /// <summary>Leave to create patients was given for one server, perhaps a test server, and does not carry over.</summary>
    public FhirServer At(string address) =>
        this with
        {
            Address = address,
            CreatesPatients = CreatesPatients && address == Address,
        };

    public bool LacksIdSystem() => PatientIdSystem == FhirBundle.LocalPatientIds;

    /// <summary>The base address with a closing slash, against which relative addresses resolve.</summary>
    public Uri Root() => new(Address.TrimEnd('/') + "/");

    public void CheckAddress()
    {
        Require(
            Address.Length <= LongestAddress
                && Uri.TryCreate(Address, UriKind.Absolute, out Uri? uri)
                && uri is { Scheme: "https" } or { Scheme: "http", IsLoopback: true }
                && uri.UserInfo.Length + uri.Query.Length + uri.Fragment.Length == 0,
            "its address must begin with https:// and hold no password or query",
            "Give the server's base address"
        );
    }

    public void CheckIdSystem()
    {
        Require(
            IsUri(PatientIdSystem),
            "the system of patient IDs must be a URI",
            "Ask the server's administrator which identifier system holds the IDs"
        );
    }

    public FhirServer Checked()
    {
        CheckAddress();
        CheckIdSystem();
        Require(
            ClientId is not null || IsWord(Token, LongestToken),
            $"its token must be 1 to {LongestToken} ASCII characters, without spaces",
            "Give the token alone, without the word Bearer"
        );
        Require(
            ClientId is null || IsWord(ClientId, LongestAddress),
            $"the client ID must be 1 to {LongestAddress} ASCII characters, without spaces",
            "The hospital gives it when it registers the station's public key"
        );
        Require(
            Scope is null || IsWord(Scope.Replace(" ", ""), LongestAddress),
            $"the scopes must be 1 to {LongestAddress} ASCII characters",
            "Give them with spaces between, as the hospital has granted them"
        );
        Require(
            DocumentType.Split('|') is [var system, var code] && IsUri(system) && IsWord(code, LongestAddress),
            "the document type must be a code system's URI, a | and a code",
            "Ask the server's administrator under which type the report is to be filed"
        );
        Require(HasReadableAuthority(), "its authority's certificate cannot be read", "Give a file in PEM form");
        return this;
    }

    public X509Certificate2Collection? TrustedRoots()
    {
        X509Certificate2Collection? roots = Authority is null ? null : [];
        roots?.ImportFromPem(Authority);
        return roots;
    }

    public override string ToString() => Address;

    /// <summary>Fit for a header.</summary>
    public static bool IsWord(string text, int longest) =>
        text.Length > 0 && text.Length <= longest && text.All(c => c is > ' ' and <= '~');

    private static bool IsUri(string text) => text.Length <= LongestAddress && Uri.IsWellFormedUriString(text, UriKind.Absolute);

    private static void Require(bool holds, string cause, string remedy)
    {
        if (!holds)
        {
            throw new BadInputException("FHIR server", cause, remedy);
        }
    }

    private bool HasReadableAuthority()
    {
        try
        {
            return TrustedRoots() is not { Count: 0 };
        }
        catch (CryptographicException)
        {
            return false;
        }
    }
}
