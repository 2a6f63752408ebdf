using ClusterSolver.Models;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Planning;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Tests.Sweeps;

/// <summary>Runs requests on the test's own thread, after the round trip through bytes that takes them to a worker.</summary>
internal static class InProcess
{
    /// <summary>A request for a catalogue model or a model's text, with axes separated by spaces.</summary>
    public static SweepRequest Request(string model, string axes = "") => new(Catalogue.Find(model)?.Text ?? model)
    {
        Axes = [.. axes.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Assign)],
    };

    public static Assignment Assign(string text) => new(text.Split('=', 2)[0], text.Split('=', 2)[1]);

    /// <summary>A model with one output, y, of parameters that default to 1.</summary>
    public static string Formula(string y, string parameters = "x") =>
        $"parameters: {{{string.Join(", ", parameters.Split(' ').Select(name => $"{name}: 1"))}}}\noutputs: {{y: '{y}'}}";

    public static List<RowBlock> Blocks(Plan plan, long firstRow = 0)
    {
        List<RowBlock> blocks = [];
        IJobRunner runner = plan.CreateRunner();
        for (Assembler assembler = plan.CreateAssembler(firstRow); !assembler.IsDone;)
        {
            JobRange range = plan.Job(assembler.NextJob);
            byte[] payload = new byte[plan.PayloadSize(range)];
            Assert.InRange(payload.Length, 1, Block.MostBytes - Block.ChecksumSize);

            // A runner is handed used memory.
            Array.Fill(payload, (byte)0xA5);
            runner.Run(range, payload, TestContext.Current.CancellationToken);
            blocks.AddRange(assembler.Add(payload));
        }

        return blocks;
    }

    public static List<Dictionary<string, string>> Rows(this SweepRequest request, long firstRow = 0)
    {
        Plan plan = Planner.Plan(RequestBytes.Read(RequestBytes.From(request)));
        List<Dictionary<string, string>> rows =
        [
            .. Blocks(plan, firstRow).SelectMany(block => Enumerable.Range(0, block.Count)
                .Select(row => plan.Columns.Index().ToDictionary(c => c.Item.Name, c => block.Cell(row, c.Index, c.Item)))),
        ];
        Assert.Equal(plan.Rows - firstRow, rows.Count);
        return rows;
    }

    /// <summary>The message as the command line shows it.</summary>
    public static string Refusal(this SweepRequest request) =>
        OptionText.AsFlags(Assert.Throws<InputException>(() => request.Rows()).Message);

    public static double Number(this Dictionary<string, string> row, string column) => Csv.Number(row[column]);
}
