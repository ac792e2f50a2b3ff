using System.Text.Json.Nodes;

namespace InteropTruncation.Cli;

/// <summary>The named studies.</summary>
internal sealed class StudyList : CommandResult
{
    public override string Title => "Simulation studies";

    public override IEnumerable<Block> Summary() =>
    [
        new Table(
            null,
            ["name", "replicates", "description"],
            Study.Published.Select(s => (Cell[])[s.Name, s.DefaultReplicates, s.Description])),
        new Paragraph("Run one with itrunc study NAME, or your own design with itrunc study custom."),
    ];

    public override JsonObject ToJson()
    {
        var document = Json.Document();
        document["studies"] = Json.Array(
            Study.Published,
            s => new JsonObject { ["name"] = s.Name, ["replicates"] = s.DefaultReplicates, ["description"] = s.Description });
        return document;
    }
}
