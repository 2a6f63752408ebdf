using System.Text;
using ClusterSolver.Sweeps.Planning;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Tests.Models;
using ClusterSolver.Tests.Sweeps;
using static ClusterSolver.Tests.Models.Typed;

namespace ClusterSolver.Tests.Data;

[Trait("Speed", "Slow")]
public sealed class PointsTests
{
    private const string Clean = "case,beta,alpha,k,ends\nCafé,1.5,0.25,1200,pinned-pinned\nB,2,0.5,inf,fixed-free\n";

    [Theory]
    [InlineData("case\tbeta\talpha\tk\tends\r\nCafé\t1.5\t0.25\t1,200\tpinned-pinned\r\nB\t2\t0.5\tInf\tfixed-free")]
    [InlineData("case;β;α;k;ends\rCafé;1,5;0,25;1.200,0;pinned-pinned\rB;2;,5;∞;fixed-free\r")]
    [InlineData("sep=|\ncase|beta|alpha|k|ends\nCafé|1.5|25%|1.2E+03|pinned-pinned\nB|+2|50 %|INFINITY|fixed-free\n")]
    [InlineData("\"sep=;\"\ncase;beta;alpha;k;ends\nCafé;1,500;25,0%;1\u00A0200;pinned-pinned\nB;2;0,5;inf;fixed-free\n")]
    [InlineData("Beta study, 2026; by k,,,\n,,,\ncase, BETA ,Alpha [-],K, Ends,,\n\nCafé, 1.5 ,0.25,\"1,200\", "
        + "Pinned-Pinned,,\n,,,\nB,2.,.5,inf,fixed-free,,\n , \n")]
    [InlineData(",\"case\",\"beta\",\"alpha (%)\",\"k\",\"ends\"\n,\"Café\",\"1.500\",\"25\",\"1'200.0\", "
        + "\"pinned-pinned\"\n,B,2,50,inf,fixed-free\n\u001A")]
    public void AnOrdinaryFileGivesWhatACleanOneDoes(string file) => Assert.Equal(Points(Clean).Rows(), Points(file).Rows());

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void EveryKindOfFileIsReadInEveryEncoding(int page, bool marked)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page);
        SweepRequest request = Points(Saved(Clean));
        Dictionary<string, string> row = request.Rows()[0];
        Assert.Equal(
            ("Café", "1.5", page == 1252),
            (row["case"], row["beta"], request.Notes().Any(note => note.Contains("Windows-1252"))));

        using var scratch = new Scratch();
        File.WriteAllBytes(scratch.PathOf("m.yaml"),
            Saved("title: Café – €\r\nunits: {force: N, length: m}\r\noutputs:\r\n\u00A0 y: 2 kN·m²\r\n"));
        var model = ClusterSolver.Models.Model.Load(scratch.PathOf("m.yaml"));
        Assert.Equal(("Café – €", 2000), (model.Title, model.Solved()["y"]));

        byte[] Saved(string text) => [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)];
    }

    [Theory]
    [InlineData("v\n1,5\n−2\n1,234", new[] { 1.5, -2, 1.234 })]
    [InlineData("v\n1.234\n7", new[] { 1.234, 7 })]
    [InlineData("v\n1,234\n1,234,567", new[] { 1234.0, 1_234_567 })]
    [InlineData("v;w\n1.234;1.000.000\n0,125;1", new[] { 1234, 0.125 })]
    [InlineData("v\n−1,001\n-999,999\n1.5e0", new[] { -1001, -999_999, 1.5 })]
    [InlineData("v;w\n1.234;0.5", new[] { 1.234 })]
    [InlineData("v\n1234,567\n-∞\n1,5E-03\n0,7%", new[] { 1234.567, double.NegativeInfinity, 0.0015, 0.007 })]
    public void OtherNumbersSettleWhatACommaMeans(string file, double[] expected) =>
        Assert.Equal(expected, Points(file, Echo).Column("y"));

    [Theory]
    [InlineData("007", "007")]
    [InlineData(" 1.50 ", " 1.50 ")]
    [InlineData("1E5", "1E5")]
    [InlineData("6\" pipe", "6\" pipe")]
    [InlineData("\"a, \"\"b\"\"\r\nc\"", "a, \"b\"\r\nc")]
    public void ACarriedCellIsUnchanged(string typed, string expected) =>
        Assert.Equal([expected, "next"], Points($"mark,beta\n{typed},2\nnext,3\n").Rows().Select(row => row["mark"]));

    [Fact]
    public void ColumnsLikeResultsAreReplacedAndOthersKeepDistinctNames()
    {
        var plan = Planner.Plan(Points(",note,beta,P_CR [kN],note,status,betta\n0,a,2,9,b,old,3\n"));
        Assert.Equal(["column 1", "note", "beta", "note 2", "betta", "p_cr", "p_ratio", "length_factor", "status"],
            plan.Columns.Select(c => c.Name));
        Assert.Equal(2, plan.Notes.Count(note => note.Contains("is replaced")));
    }

    [Fact]
    public void ANearMissIsCarriedOnceItsParameterIsGiven() =>
        Assert.Equal([4, 5], Points("betta,k\n3,1\n", axes: "beta=4,5").Column("beta"));

    [Fact]
    public void ListedPointsOfARequestFollowTheSameRules()
    {
        Assert.Equal([2.5], With(Strut, new("l [mm]", [2500], null)).Column("L"));
        Assert.Equal([3.048], With(Strut, new("L", null, ["10 ft"])).Column("L"));
        Assert.Equal("1", With("frame", new("mode", [1], null)).Rows()[0]["mode"]);
        Assert.Contains("Did you mean 'beta'?", With("column", new("betta", [1], null)).Refusal());
        Assert.Contains("row 2, column 'k': '1,234' is ambiguous", With("column", new("k", null, ["1", "1,234"])).Refusal());
        Assert.Contains("k = NaN is out of range", With("column", new("k", [double.NaN], null)).Refusal());

        static SweepRequest With(string model, PointColumn column) => InProcess.Request(model) with { Points = new([column]) };
    }

    [Fact]
    public void AWorkbookFromAnotherProgramIsRead()
    {
        using var scratch = new Scratch();
        Child.Run(Needs.Python("openpyxl"), ["-c", """
            import datetime, openpyxl
            book = openpyxl.Workbook()
            book.active.append(["Cover sheet"])
            hidden = book.create_sheet("Old")
            hidden.append(["beta"]); hidden.append([99]); hidden.sheet_state = "hidden"
            sheet = book.create_sheet("Cases")
            for row in (["Columns"], [], [None, "case", "β", "alpha [%]", "k", "day"],
                        [None, "007", 1.125, 0.25, "∞", datetime.date(2026, 3, 1)], [], [None, 12, "2,5", 50, 1200, True]):
                sheet.append(row)
            sheet["D4"].number_format = "0.0 %"
            book.save("p.xlsx")
            """], scratch.Root).Succeeded();
        Assert.Equal(
            Points("case,beta,alpha,k,day\n007,1.125,0.25,inf,2026-03-01\n12,2.5,0.5,1200,TRUE").Rows(),
            Points(File.ReadAllBytes(scratch.PathOf("p.xlsx"))).Rows());
    }

    [Theory]
    [InlineData("<c t=\"e\"><v>#DIV/0!</v></c>", "the cell holds an error")]
    [InlineData("<c t=\"b\"><v>1</v></c>", "'TRUE' is not a number.")]
    [InlineData("<c><f>1+1</f></c>", "the cell holds an error, or a formula that was never calculated")]
    public void AWorkbookCellWithNoNumberIsNamed(string cell, string expected) => Assert.StartsWith(
        $"p.csv: row 2, column B (k): {expected}",
        Refusal(() => Points(Books.Of($"<row>{Books.Text("beta")}{Books.Text("k")}</row><row>{Books.Number("2")}{cell}</row>"))));

    [Theory]
    [InlineData("csv")]
    [InlineData("xlsx")]
    public void ResultsReadBackAsPoints(string format)
    {
        using var scratch = new Scratch();
        scratch.Write("strut.yaml", Strut);
        scratch.Write("p.csv", "mark,L [ft]\n=1+1,10\n");
        Tool.RunIn(scratch.Root, "sweep", "strut.yaml", "--points", "p.csv", "E=29000ksi", "-o", $"out.{format}").Succeeded();
        Finished again = Tool.RunIn(scratch.Root, "sweep", "strut.yaml", "--points", $"out.{format}");
        Assert.StartsWith("mark,L [m],E [kN/m^2],P_cr [kN],status\n'=1+1,3.048,199947961.50188", again.Succeeded());
        Assert.Contains("'P_cr [kN]' of the listed points is replaced", again.Error);
    }
}
