using InteropTruncation.Cli;

[assembly: Subcommand(typeof(TestCommand), 30)]

namespace InteropTruncation.Cli;

internal sealed class TestCommand : ResultCommand
{
    private readonly SampleOptions sample;

    public TestCommand()
        : base(
            "test",
            "Test whether X and Y are quasi-independent.",
            "itrunc test --example aids",
            "itrunc test cohort.csv --x entry --y exit --event died")
    {
        sample = new SampleOptions(this, withFrom: true);
        AddOutputs(Outputs.All);
    }

    protected override CommandResult Execute(Invocation run)
    {
        var data = sample.Read(run, DataShape.CensoredPairs);
        return new TestsResult(data, QuasiIndependence.Test(data.Sample, run.Progress, run.Cancellation));
    }
}
