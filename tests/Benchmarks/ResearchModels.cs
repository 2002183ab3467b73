using BenchmarkDotNet.Attributes;
using ScreeningKiosk.Research.AdaptiveSearch;
using ScreeningKiosk.Research.NeglectModel;

namespace ScreeningKiosk.Benchmarks;

public class ResearchModels
{
    private readonly Random random = Seeds.Random(1);

    /// <summary>From pixels to scan paths.</summary>
    [Benchmark]
    public double NeglectModelTenRunsOfFiftyShifts() =>
        new Experiment(10, random.Next()).Run(Lesion.None, Looking.Covert, 50).LeftShare;

    [Benchmark(OperationsPerInvoke = 64)]
    public int ChooseTheNextStimulus()
    {
        var search = new SimplexSearch(StimulusSpace.Grid.Classes[0], [0, 0, 0], random);
        for (int trial = 1; trial <= 64; trial++)
        {
            search.Tell(random.NextDouble());
            if (trial % 16 == 0)
            {
                search.BeginRun();
            }
        }

        return search.Next.Id;
    }
}
