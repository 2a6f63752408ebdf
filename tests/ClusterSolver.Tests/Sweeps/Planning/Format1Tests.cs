using ClusterSolver.Sweeps.Planning;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Tests.Models;
using static ClusterSolver.Tests.Models.Typed;

namespace ClusterSolver.Tests.Sweeps.Planning;

/// <summary>Stored requests keep their misreadings. The expected values are those that version 0.1.0 prints.</summary>
public sealed class Format1Tests
{
    [Theory]
    [InlineData(Strut, "L=10,12,14 ft", new[] { 10, 12, 4.2672 })]
    [InlineData(Strut, "E=29,500 ksi", new[] { 29, 3447378.6465841806 })]
    [InlineData(Strut, "P=10,20 kip,30", new[] { 10, 88.96443230521, 30 })]
    [InlineData(Echo, "v=10,20,30%", new[] { 10, 20, 0.3 })]
    [InlineData(Echo, "v=1/2%", new[] { 50.0 })]
    public void AnAxisKeepsItsValues(string model, string axis, double[] expected) =>
        Assert.Equal(expected, Stored(model, axis).Column(axis.Split('=')[0]));

    [Theory]
    [InlineData(Echo, "v=normal:1000,10%", new[] { 1000.0020108529018, 999.9538932769532 })]
    [InlineData(Echo, "v=choice:1,000", new[] { 0.0, 1 })]
    [InlineData(Strut, "L=3..14 ft", new[] { 3.643764973832667, 3.4085138352826236 })]
    public void ASampleKeepsItsValues(string model, string axis, double[] expected) =>
        Assert.Equal(expected, (Stored(model, axis) with { Sample = new(SampleKind.Sobol, 2, 1) }).Column(axis.Split('=')[0]));

    [Fact]
    public void ASearchKeepsItsRange() =>
        Assert.Equal([3], (Stored(Strut, "P=1") with { Find = new(new("L", "3..14 ft"), "P_cr>0") }).Column("L"));

    [Fact]
    public void AFractionOfAnInchStaysPerInch()
    {
        SweepRequest request = Stored("units: {force: kN, length: m}\nparameters: {t: 3/16 in}\noutputs: {y: t}", "t=1/4 in");
        request = request with { Added = [new("z", "1/2 in")] };
        Assert.Equal(["t [m^-1]", "y [m^-1]", "z [m^-1]", "status"], Planner.Plan(request).Columns.Select(c => c.Heading));
        Assert.Equal(["9.84251968503937", "9.84251968503937", "19.68503937007874", "ok"], request.Rows()[0].Values);
    }

    [Fact]
    public void HeadingsKeepTheirMeanings()
    {
        SweepRequest request = Stored(Strut, "L=4") with
        {
            Points = new([new("L / mm", [9], null), new("i [cm4]", [800], null), new("p_CR", [1], null), new("p", [2], null)]),
        };
        Assert.Equal(["L / mm", "I", "P", "L", "P_cr", "status"], request.Rows()[0].Keys);
        Assert.Equal(["9", "8e-06", "2", "4"], request.Rows()[0].Values.Take(4));
        Assert.Empty(request.Warnings());
    }

    private static SweepRequest Stored(string model, string axis) =>
        new(model) { Axes = [InProcess.Assign(axis)], Format = RequestFormat.Format1 };
}
