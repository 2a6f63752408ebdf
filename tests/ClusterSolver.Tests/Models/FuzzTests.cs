using System.Globalization;
using System.Text;
using ClusterSolver.Data.Studies;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Planning;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Tests.Data;
using ClusterSolver.Tests.Sweeps;
using static ClusterSolver.Tests.Models.Typed;

namespace ClusterSolver.Tests.Models;

/// <summary>
/// Damages sound input at random. Each reader must accept it or refuse it cleanly. CLUSTERSOLVER_FUZZ multiplies the trials.
/// </summary>
[Trait("Speed", "Slow")]
public sealed class FuzzTests
{
    private static readonly string[] Pieces =
    [
        .. "0 1 9 . .. , ; : @ log e e308 e-320 1e999 - + * / ^ ( ) [ ] { } % inf ∞ − ² ⁴ ⁻ · β m kN in4 kNm ft °".Split(' '),
        .. "' \" # &a *a << ! | > ? \\ ~ = x s i".Split(' '),
        " ", "\t", "\n", "\r", "\0", "\uD800", "\uFEFF", "\u00A0", "\u2028", ": ", "- ", "---\n", "max(", "count: ",
        "sep=", "99999999999999999999",
    ];

    [Fact]
    public void Axes()
    {
        var model = Model.Parse(Strut);
        Fuzz(6000, ["1,2.5,inf", "0..1:0.1", "-1e300..1e300@11", "1e-300..1e300@51log", "3m..6m:0.5m", "5..1:-1/3,9ft"], text =>
        {
            var axis = ClusterSolver.Sweeps.Axes.Axis.Parse(model, model.Parameters[0], text);
            Assert.DoesNotContain(
                double.NaN, (double[])[axis[0], axis[axis.Count / 2], axis[Math.Max(axis.Count - 2, 0)], axis[axis.Count - 1]]);
        });
    }

    [Fact]
    public void Expressions() => Fuzz(
        2000, ["sqrt(P_cr / E) * max(L, 2, 3)^-2", "moment(L / 2) - ln(share) * 5 kN·m", "mode_factor(2)^share + 1.5e-3"],
        text => Planner.Plan(InProcess.Request(Strut) with { Added = [new("y", text)] }));

    [Fact]
    public void Units() => Fuzz(
        4000, ["2 kip-ft/(m·rad)", "3 cm⁴ * 2 N/mm2", "4 kNm^2", "5 kN*m^(-2)", "12 ft + 6 in"],
        text => ClusterSolver.Models.Expressions.ExpressionParser.Parse(
            text, ClusterSolver.Models.Expressions.Scope.Empty with { Units = new("kip", "in") }));

    [Fact]
    public void ModelFiles() => Fuzz(
        2000,
        [
            Strut, Strut.Replace("{at: 0,", "&a {at: 0,").Replace("{at: L, type: pinned", "{<<: *a, at: L"),
            .. Catalogue.Names.Select(Model.Load).Where(m => m.Parameters.All(p => p.DefaultText.Length > 0)).Select(m => m.Text),
        ],
        text => new SweepRequest(text).Rows());

    [Fact]
    public void StudyFiles() => Fuzz(
        2000, ["studies:\n  - {sweep: column, axes: {beta: \"1..5:1\", k: [1, 2]}, add: {y: 2}, summary: true}\n  - sweep: "
            + "m.yaml\n    add: [y=1]"],
        text => StudyFile.Parse(text, "s.yaml",
            new Dictionary<string, IReadOnlyList<StudyKey>> { ["sweep"] = [new("add", Repeats: true), new("summary", true)] }));

    [Fact]
    public void PointsFiles() => Fuzz(
        3000, ["Title\nmark,L [mm],share\n\"a,\"\"b\"\"\",\"1,234.5\",50%\nc,3 m,0.5\n",
            "sep=;\r\nL (ft);E;;\r\n1,5;2.000.000\r\n1.234;∞\r\n",
            "In mm\nmark,L / ft,I,i\n,,10^6 mm4,cm\nRoof\nA,12'-6\",2*10^3,1\nB,3/16 in,1,1\nTotal,13,2001,2\n* note\n"],
        text => Planner.Plan(Points(text, Strut)));

    [Fact]
    public void WorkbookSheets() => Fuzz(
        500, [$"<row r=\"1\">{Books.Text("beta")}</row><row r=\"3\"><c r=\"A3\" s=\"0\" t=\"n\"><v>2.5</v></c></row>"],
        rows => Planner.Plan(Points(Books.Of(rows))));

    [Fact]
    public void DamagedBytes()
    {
        byte[][] files = [Books.Of($"<row>{Books.Text("k")}</row><row>{Books.Number("2")}</row>"),
            [0xFF, 0xFE, .. Encoding.Unicode.GetBytes("k\n1\n2\n")]];
        Fuzz(1000, [.. files.Select(Encoding.Latin1.GetString)], bytes => Planner.Plan(Points(Encoding.Latin1.GetBytes(bytes))));
    }

    private static void Fuzz(int trials, string[] seeds, Action<string> read)
    {
        trials *= int.Parse(Environment.GetEnvironmentVariable("CLUSTERSOLVER_FUZZ") ?? "1", CultureInfo.InvariantCulture);
        Array.ForEach(seeds, read);
        (Random random, int refusals) = (new(2026), 0);
        for (int trial = 0; trial < trials; trial++)
        {
            string text = seeds[random.Next(seeds.Length)];
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                int at = random.Next(text.Length + 1),
                    length = Math.Min(random.Next(3) == 0 ? random.Next(12) : random.Next(2), text.Length - at);
                string piece = random.Next(6) switch
                {
                    0 => "",
                    1 => text.Substring(at, length).Times(2),
                    _ => Pieces[random.Next(Pieces.Length)],
                };
                text = text.Remove(at, length).Insert(at, piece);
            }

            Exception? error = Record.Exception(() => read(text));
            Assert.True(
                error is null or InputException { Message.Length: > 10 and < 20_000 }, $"Trial {trial}:\n{text}\n{error}");
            refusals += error is null ? 0 : 1;
        }

        // Both paths must have been taken for the run to mean anything.
        Assert.InRange(refusals, trials / 20, trials - (trials / 200));
    }
}
