using ClusterSolver.Models;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Tests.Models;
using static ClusterSolver.Tests.Models.Typed;

namespace ClusterSolver.Tests.Sweeps.Axes;

/// <summary>Units, percentages and commas in lists, ranges and distributions.</summary>
public sealed class SharedUnitTests
{
    private static readonly Sample Few = new(SampleKind.Sobol, 8, 1);

    [Theory]
    [InlineData("L=10,12,14 ft", new[] { 3.048, 3.6576, 4.2672 })]
    [InlineData("L=10..14:2 ft", new[] { 3.048, 3.6576, 4.2672 })]
    [InlineData("L=10..14@3 ft", new[] { 3.048, 3.6576, 4.2672 })]
    [InlineData("L=10..14 ft@3", new[] { 3.048, 3.6576, 4.2672 })]
    [InlineData("L=10..40@3log ft", new[] { 3.048, 6.096, 12.192 })]
    [InlineData("L=10..12:2,14'", new[] { 3.048, 3.6576, 4.2672 })]
    [InlineData("L=50,100,150 mm", new[] { 0.05, 0.1, 0.15 })]
    [InlineData("L=100, 200 mm", new[] { 0.1, 0.2 })]
    [InlineData("share=10,20,30%", new[] { 0.1, 0.2, 0.3 })]
    [InlineData("L=12'-6\",12 ft 6 in,12' 6 1/2\",12′6″", new[] { 3.81, 3.81, 3.8227, 3.81 })]
    [InlineData("L=3/16 in,1-1/2 in,1½\",1/2 ft", new[] { 0.0047625, 0.0381, 0.0381, 0.1524 })]
    [InlineData("E=2.1*10^5 MPa,2.1x10⁵ MPa,2*10^5 MPa/2", new[] { 2.1e8, 2.1e8, 1e8 })]
    public void WhatHasOneMeaningIsReadWithNoWarning(string axis, double[] expected)
    {
        Assert.Equal(expected, With(axis).Column(axis.Split('=')[0]));
        Assert.Empty(With(axis).Warnings());
    }

    [Theory]
    [InlineData("L=10 ft,12", new[] { 3.048, 12 }, "(12) is read in m")]
    [InlineData("L=3,4,4500 mm", new[] { 3, 4, 4.5 }, "(3, 4) is read in m")]
    [InlineData("L=10,12'-6\"", new[] { 10, 3.81 }, "(10) is read in m")]
    [InlineData("L=10,12 ft,4,5 m", new[] { 3.048, 3.6576, 4, 5 }, "read as 10 ft, 4 m")]
    [InlineData("L=7,5 m", new[] { 7.0, 5 }, "decimal point")]
    [InlineData("P=100,200 kN", new[] { 100.0, 200 }, "thousands")]
    [InlineData("E=210,500,500", new[] { 210.0, 500, 500 }, "thousands")]
    [InlineData("share=0.1,0.2,30%", new[] { 0.1, 0.2, 0.3 }, "(0.1, 0.2) is read as it stands")]
    public void WhatIsUncertainGetsAWarning(string axis, double[] expected, string warning)
    {
        Assert.Equal(expected, With(axis).Column(axis.Split('=')[0]));
        Assert.Contains(warning, With(axis).Warnings());
    }

    [Theory]
    [InlineData("E=29,500 ksi")]
    [InlineData("E=29,500.5 ksi")]
    [InlineData("E=200 GPa,29,500 ksi")]
    [InlineData("I=83,562,125 mm4")]
    [InlineData("E=choice:29,500 ksi")]
    [InlineData("P=normal:1,050")]
    public void AThousandsSeparatorIsRefused(string axis) =>
        Assert.Contains("thousands", (With(axis) with { Sample = axis.Contains(':') ? Few : null }).Refusal());

    [Theory]
    [InlineData("P=normal:1000,10%", "P=normal:1000,100")]
    [InlineData("P=normal:-1000,10%", "P=normal:-1000,100")]
    [InlineData("P=lognormal:2 MN,10%", "P=lognormal:2000,200")]
    [InlineData("P=normal:2,10%,1.5..2.5 MN", "P=normal:2000,200,1500..2500")]
    [InlineData("share=normal:0.5,10%", "share=normal:0.5,0.05")]
    [InlineData("share=normal:50%,5%", "share=normal:0.5,0.05")]
    [InlineData("L=normal:10,1 ft", "L=normal:3.048,0.3048")]
    [InlineData("L=normal:4,20 mm", "L=normal:4,0.02")]
    [InlineData("L=10..14 ft", "L=3.048..4.2672")]
    [InlineData("L=uniform:300,400 cm", "L=3..4")]
    [InlineData("L=loguniform:10,14 ft", "L=loguniform:3.048,4.2672")]
    [InlineData("L=triangular:10,12,14 ft", "L=triangular:3.048,3.6576,4.2672")]
    [InlineData("L=choice:10,12 ft", "L=choice:3.048,3.6576")]
    public void ADistributionDrawsWhatItsPlainFormDoes(string typed, string plain) =>
        Assert.Equal((With(plain) with { Sample = Few }).Rows(), (With(typed) with { Sample = Few }).Rows());

    [Fact]
    public void ASearchSharesItsUnit()
    {
        SweepRequest search = InProcess.Request(Strut) with { Find = new(new("I", "100..9000 cm4"), "P_cr>=1000") };
        Near.Equal(1000 * 16 / (Math.PI * Math.PI * 2e8), search.Column("I")[0], 1e-8);
        Assert.Contains(search.Notes(), note => note.Contains("read as 100 cm4"));
    }

    [Fact]
    public void AWarningReachesEveryKindOfPlan()
    {
        SweepRequest axis = With("L=10 ft,12"), drawn = With("L=10 ft..12");
        SweepRequest[] requests =
        [
            axis with { Reduction = new Summary() },
            axis with { Reduction = new Envelope(false, ["L"]) },
            axis with { Find = new(new("P", "1..2"), "P>1") },
            axis with { Reduction = new Sensitivity(SensitivityMethod.Local, 64, 1) },
            drawn with { Sample = Few },
            drawn with { Reduction = new Sensitivity(SensitivityMethod.Sobol, 64, 1) },
            InProcess.Request(Strut) with { Find = new(new("L", "10 ft..12"), "L>4") },
        ];
        Assert.All(requests, request => Assert.Contains("(12) is read in m", request.Warnings()));
    }

    [Theory]
    [InlineData("12'-6\"", 3.81)]
    [InlineData("3/16 in", 0.0047625)]
    [InlineData("1 m + 3*10^3 mm", 4)]
    public void AModelFileTakesTheSameForms(string value, double metres) =>
        Assert.Equal(metres, Model.Parse($"units: {{force: kN, length: m}}\noutputs:\n  y: {value}").Solved()["y"]);

    private static SweepRequest With(string axis) => new(Strut) { Axes = [InProcess.Assign(axis)] };
}
