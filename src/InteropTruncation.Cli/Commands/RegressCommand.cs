using System.CommandLine;
using InteropTruncation.Cli;

[assembly: Subcommand(typeof(RegressCommand), 50)]

namespace InteropTruncation.Cli;

internal sealed class RegressCommand : ResultCommand
{
    private readonly Option<string[]> covariates =
        Opt.Texts("--covariates", "COLUMN,...", "The covariates. A column of text is a factor.");

    private readonly Option<bool> log =
        Opt.Flag("--log", "Take logarithms of x and y, so that exp(coefficient) is a ratio of lifetimes.");
    private readonly Option<int?> seed = Opt.Integer("--seed", "S", "The seed of the standard errors. [default: 1]");
    private readonly SampleOptions sample;

    public RegressCommand()
        : base(
            "regress",
            "Fit an accelerated failure time model in which Y may depend on the entry time X.",
            "itrunc regress --example channing --covariates male --log",
            "itrunc regress cohort.csv --x entry --y exit --event died --covariates sex,dose")
    {
        Add(covariates, log, seed);
        sample = new SampleOptions(this, withFrom: false);
        AddOutputs(Outputs.All);
    }

    protected override CommandResult Execute(Invocation run)
    {
        string[] names = run.Has(covariates) ? run.Get(covariates)!
            : sample.ExampleOf(run) is { } example ? [example.Covariate]
            : throw UserException.Usage("Name the covariates' columns, such as --covariates sex,dose.");
        var requests = Array.ConvertAll(names, name => new ColumnRequest(covariates.Name, name, ColumnKind.CovariateOrFactor));
        var data = sample.Read(run, DataShape.CensoredPairs, requests);
        var table = data.Table;
        Covariate[] columns = [.. Enumerable.Range(2, table.Names.Length - 2).Where(index => index != table.EventColumn)
            .SelectMany(index => Coded(run, table, index))];
        var options = new AftOptions { LogTimes = run.Get(log), Seed = run.Get(seed) ?? 1 };
        return new RegressResult(
            data, table.Build(() => AftRegression.Fit(data.Sample, columns, options, run.Progress, run.Cancellation)), options);
    }

    // A factor becomes one 0/1 column for each level but the first.
    private static IEnumerable<Covariate> Coded(Invocation run, Dataset table, int index)
    {
        var (name, values) = (table.Names[index], table.Columns[index]);
        if (!table.Levels.TryGetValue(index, out string[]? levels))
        {
            return [new Covariate(name, values)];
        }

        if (levels.Length is < 2 or > AftRegression.MaxCovariates + 1)
        {
            throw new UserException(
                "factor-levels",
                $"The factor {Wording.Quote(name)} has {Wording.Count(levels.Length, "level")}; "
                    + $"it needs 2 to {AftRegression.MaxCovariates + 1}.");
        }

        run.Note($"{Wording.Quote(name)} is a factor. Each level is compared with {Wording.Quote(levels[0])}.");
        return levels.Index().Skip(1).Select(
            level => new Covariate($"{name}={level.Item}", Array.ConvertAll(values, value => value == level.Index ? 1.0 : 0)));
    }
}
