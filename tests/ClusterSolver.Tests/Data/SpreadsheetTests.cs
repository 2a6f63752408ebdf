using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Tests.Models;
using ClusterSolver.Tests.Sweeps;
using static ClusterSolver.Tests.Data.Books;
using static ClusterSolver.Tests.Models.Typed;

namespace ClusterSolver.Tests.Data;

/// <summary>The ways that a spreadsheet hides or misplaces a unit, a value or a row.</summary>
public sealed class SpreadsheetTests
{
    private const string Formula = "<c><f>1+2</f><v>0</v></c>", Recalculate = "<calcPr fullCalcOnLoad=\"1\"/>";

    [Theory]
    [InlineData("L,I\n[mm],(10^6 mm4)\n7500,19.43\n4000,8.693")]
    [InlineData("L,I\nM,CM4\n7.5,1943\n4,869.3")]
    [InlineData("Length (mm),Inertia (cm4)\nL,I\n7500,1943\n4000,869.3")]
    [InlineData("L in mm;I, ×10⁶ mm⁴\n7500;19,43\nL in mm;I, ×10⁶ mm⁴\n4000;8,693")]
    [InlineData("L/mm,I (mm4 x 10^6)\n-----,-----\n7500,19.43\n4000,8.693\n* Clear lengths, as built, by survey")]
    [InlineData("L,Unit,I [cm4]\n7500,mm,1943\n4,m,869.3")]
    [InlineData("L [m],I [cm4],L [mm],i [cm],e [mm]\n7.5,1943,7500,8,20\n4,869.3,4000,6,0")]
    [InlineData("L [m],I [cm4],e\n7.5,1943,20 mm\n4,869.3,0 mm")]
    [InlineData("L,I\n7.5*10^3 mm,1.943×10^3 cm4\n4 m,869.3 cm4")]
    public void AUnitIsFoundWhereverItStands(string file)
    {
        AssertTwoCases(Points(file, Strut));
        Assert.Empty(Points(file, Strut).Warnings());
    }

    [Theory]
    [InlineData("L,I [cm4]\n1st floor\n7.5,1943\nRoof,\n4,869.3", "rows 2 ('1st floor'), 4 ('Roof'): passed over")]
    [InlineData("Mark,L,I [cm4]\nA,7.5,1943\nB,,\nC,4,869.3", "row 3 ('B'): passed over")]
    [InlineData("L,I [cm4]\n7.5,1943\n#N/A,#REF!\n4,869.3", "row 3: passed over, since it holds only errors")]
    [InlineData("L,I [cm4]\n7.5,1943\n4,869.3\nTotal,2812.3", "row 4 ('Total'): passed over")]
    [InlineData("Mark,L,I [cm4]\nA,7.5,1943\nB,4,869.3\nTOTAL:,11.5,1406", "row 4 ('TOTAL:'): passed over")]
    [InlineData("Mark,L,I [cm4]\nA,7.5,1943\nRoof total,7.5,1943\nB,4,869.3\nSubtotal,4,869.3\nSum,11.5,2812\nAverage,5.75,1406",
        "rows 3 ('Roof total'), 5 ('Subtotal'), 6 ('Sum'), 7 ('Average'): passed over")]
    public void ARowThatIsNoCaseIsNamed(string file, string warning)
    {
        AssertTwoCases(Points(file, Strut));
        Assert.Contains(warning, Points(file, Strut).Warnings());
    }

    [Theory]
    [InlineData("Case,L,P\nDead,5,100\nLive,5,50\nTotal,5,150", 3, "row 4 ('Total'): solved as a case")]
    [InlineData("Mark,L,P\nA,5,100\nB,4,50\n,9,150", 3, "row 4 ('9'): solved as a case")]
    [InlineData("All lengths in mm\nMark,L\nA,750", 1, "row 1 mentions mm")]
    [InlineData("Mark,P\nA,75\n* Loads in kips", 1, "row 3 mentions kips")]
    [InlineData("E,210,GPa\nL,P\n3,1", 1, "row 1 seems to give E a value")]
    [InlineData("L\n7500 mm\n400", 2, "others are in mm")]
    [InlineData("I\n1943", 1, "far from the default")]
    [InlineData("P,Stütze [m]\n1,3", 1, "'Stütze [m]' sets no parameter, so the default is used: L = 4 m")]
    [InlineData("P,Stütze\n1,3 m", 1, "'Stütze=L'")]
    [InlineData("P,ColumnHeight\n1,3", 1, "'ColumnHeight=L'")]
    [InlineData("P,Iy\n1,3", 1, "'Iy=I'")]
    [InlineData("p\n2", 1, "'p' sets P, although its letter case differs")]
    [InlineData("L,Grid\n3.125,\"1,2\"", 1, "'3.125' is read with a decimal point")]
    public void WhatMayBeMisreadGetsAWarning(string file, int cases, string warning)
    {
        Assert.Equal(cases, Points(file, Strut).Rows().Count);
        Assert.Contains(warning, Points(file, Strut).Warnings());
    }

    [Theory]
    [InlineData("Case,L\nmin,3\nmid,4\nmax,5")]
    [InlineData("L,P\n1,10\n2,20\n3,30")]
    [InlineData("Columns in block 2\nl,Load case,Weight [kg],Level\n3,ULS,40,1\n4,ULS,50,2\n5,SLS,60,3")]
    public void AnOrdinaryListGetsNoWarning(string file) =>
        Assert.Equal((3, ""), (Points(file, Strut).Rows().Count, Points(file, Strut).Warnings()));

    [Theory]
    [InlineData("L [m]\nmm\n3", "the unit 'mm' is not that of the heading 'L [m]'")]
    [InlineData("L,P\nm,kN\n3,1\nmm,kN\n3000,1", "row 4 has other headings or units")]
    [InlineData("L,P\n3,1\n\nP,L\n1,3", "row 4 has other headings or units")]
    [InlineData("A\tL\n53,8\t8.356", "'8.356' is ambiguous")]
    [InlineData("L,P\n3,1\n4x,\n", "row 3, column A (L)")]
    [InlineData("I (mm4 x 10^-6)\n3", "is not a unit")]
    public void WhatHasTwoMeaningsIsRefused(string file, string refusal) =>
        Assert.Contains(refusal, Refusal(() => Points(file, Strut)));

    [Fact]
    public void ThePlanSaysWhatSetEachParameter()
    {
        SweepRequest file = Points("L [ft],I\n10,8e-6", Strut, "P=2");
        Assert.Equal(
            ["p.csv: 'L [ft]' sets L in ft, 'I' sets I in m^4.",
                "Listed parameters: L [m], I [m^4]. At their defaults: E = 200000000 kN/m^2, share = 0.5."],
            file.Notes());
        Assert.Equal(RequestBytes.From(file with { Points = new(file.Points!.Columns) }), RequestBytes.From(file));

        SweepRequest sent = InProcess.Request(Strut) with { Points = new([new("p / MN", [2], null), new("Span", [3], null)]) };
        Assert.Equal([2000], sent.Column("P"));
        Assert.Contains("The column 'p / MN' sets P in MN.", sent.Notes());
        Assert.Contains("'Span=L'", sent.Warnings());
    }

    [Theory]
    [InlineData("Span_mm,Iy\n,cm4\n7500,1943\n4000,869.3", "span_mm=L|Iy [cm4]=I")]
    [InlineData("L,Clear (net),I [cm4]\n9,7500,1943\n9,4000,869.3", "Clear=L [mm]")]
    [InlineData("L,I [cm4],e,E_old\n7.5,1943,20,1\n4,869.3,0,1", "e=|E_old=")]
    public void TheUserSaysWhatAColumnSets(string file, string choices)
    {
        SweepRequest request = Points(file, Strut, options: new() { Columns = [.. choices.Split('|').Select(InProcess.Assign)] });
        AssertTwoCases(request);
        Assert.Equal(["L", "I"], request.Points!.Columns.Select(column => column.Name));
    }

    [Theory]
    [InlineData("Spam=L", null, "Did you mean 'Span'?")]
    [InlineData("Span=Q", null, "has no parameter 'Q'")]
    [InlineData("Span=L", "S", "has no sheets")]
    public void AWrongChoiceIsRefused(string choice, string? sheet, string refusal) => Assert.Contains(
        refusal, Refusal(() => Points("Span\n3", Strut, options: new() { Columns = [InProcess.Assign(choice)], Sheet = sheet })));

    [Theory]
    [InlineData("L", "0 \"mm\"", 7.5, "")]
    [InlineData("L", @"#,##0\ \m\m;[Red]\-0", 7.5, "")]
    [InlineData("L", "\"L = \"General\" mm\"_)", 7.5, "")]
    [InlineData("L", "0.0,\"m\"", 7.5, "")]
    [InlineData("L", "0 [$mm-409]", 7.5, "")]
    [InlineData("L", "0\\\"", 190.5, "")]
    [InlineData("L [m]", "0 \"mm\"", 7.5, "not in the heading's unit")]
    [InlineData("L [mm]", "0 \"kN\"", 7.5, "shows 'kN'")]
    [InlineData("L [mm]", "0.0,", 7.5, "divided by thousands")]
    [InlineData("L [mm]", "0\\'\\-00\\\"", 7.5, "is not a unit of L")]
    public void ANumberFormatGivesItsUnit(string heading, string format, double metres, string warning)
    {
        SweepRequest request = Points(Of(Row(heading) + Row("<c s=\"1\"><v>7500</v></c>"), format: format), Strut);
        Assert.Equal([metres], request.Column("L"));
        Assert.Equal(warning.Length == 0, request.Warnings().Length == 0);
        Assert.Contains(warning, request.Warnings());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AFormulaCountsOnlyIfItWasCalculated(bool strict)
    {
        string rows = Row("beta", "k") + Row(2, Formula), calculated = Row(2, "<c><f>1+2</f><v>3</v></c>");
        Assert.Equal([0], Points(Of(rows, strict: strict)).Column("k"));
        Assert.Contains("row 2, column B (k): the cell holds an error, or a formula",
            Refusal(() => Points(Of(rows, settings: Recalculate, strict: strict))));
        Assert.Contains("rows 2, 3: k is a formula whose saved value may be out of date",
            Points(Of(rows + calculated, settings: Recalculate, strict: strict)).Warnings());
        string unsaved = Row("<c><f>A2</f></c>", "<c><f>B2</f><v/></c>");
        Assert.Contains("row 3: passed over", Points(Of(Row("beta", "k") + calculated + unsaved, strict: strict)).Warnings());
    }

    [Fact]
    public void MergedAndHiddenCellsAreReadAsTheyAreShown()
    {
        string rows = Row("Mark", "L", "P") + Row("<c/>", "mm", "<c/>") + Row("Roof") + Row("A", 7500, 2)
            + Row("B", "<c/>", 3).Replace("<row>", "<row hidden=\"1\">");
        const string Merges = "<mergeCell ref=\"C1:C2\"/><mergeCell ref=\"A3:C3\"/><mergeCell ref=\"B4:B5\"/>";
        SweepRequest request = Points(Of(rows, after: $"<mergeCells>{Merges}</mergeCells>"), Strut);
        Assert.Equal([7.5, 7.5], request.Column("L"));
        Assert.Contains("row 5 ('B'): hidden", request.Warnings());
    }

    private static void AssertTwoCases(SweepRequest request)
    {
        Assert.Equal([7.5, 4], request.Column("L"));
        Assert.Equal([1943e-8, 869.3e-8], request.Column("I"));
    }
}
