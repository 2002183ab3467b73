using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using ScreeningKiosk.Analysis.TrailMaking.Model;
using ScreeningKiosk.Benchmarks;

if (args is ["expected-fixations"])
{
    // The content of appliance/Analysis/TrailMaking/Model/ExpectedFixations.txt.
    Console.Write(
        string.Concat(SearchStrategy.All.AsParallel().AsOrdered().Select(strategy => ExpectedFixations.Compute(strategy) + "\n"))
    );
}
else if (args is ["soak", var seconds, var port])
{
    Soak.Run(double.Parse(seconds), int.Parse(port));
}
else if (args is ["tune", var lundFolder])
{
    DetectorTuner.Run(lundFolder);
}
else if (args is ["victim", var work, var folder, var seed])
{
    Victim.Run(work, folder, int.Parse(seed));
}
else if (args is ["fixture", var target])
{
    Fixture.Write(target);
}
else if (args is ["degradation"])
{
    Degradation.Run();
}
else
{
    BenchmarkSwitcher
        .FromAssembly(typeof(ModelFits).Assembly)
        .Run(args, DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance)));
}
