using ClusterSolver.Sweeps.Planning;
using ClusterSolver.Sweeps.Requests;
using static ClusterSolver.Tests.Sweeps.InProcess;

namespace ClusterSolver.Tests.Sweeps.Planning;

public sealed class Format1RequestTests
{
    private static readonly string Beam = File.ReadAllText(Checkout.PathOf("tests/Releases/0.1.0/inputs/beam.yaml"));

    [Theory]
    [InlineData("L=3m,4m,5ft P=1..9@3000000 q=normal:4,0.4 base=fixed,pinned", true)]
    [InlineData("L=10ft,12ft", true)]
    [InlineData("L=10,12,14ft", false)]
    [InlineData("E=29,500GPa", false)]
    [InlineData("q=normal:4,10%", false)]
    public void AxesAreComparedByTheirValues(string axes, bool alike)
    {
        SweepRequest request = Request(Beam, axes);
        Assert.Equal(alike, Format1Requests.ReadsAlike(request));
        Assert.Equal(alike ? 0 : 1, Format1Requests.Warnings(request with { Format = RequestFormat.Format1 }).Count());
    }

    [Theory]
    [InlineData("I [cm4]", true)]
    [InlineData("mark", true)]
    [InlineData("I / cm4", false)]
    public void ListedPointsAreComparedByWhatTheySet(string heading, bool alike) =>
        Assert.Equal(alike, Format1Requests.ReadsAlike(
        Request(Beam) with { Points = new([new("L", [4, 5], null), new(heading, [7000, 8000], null)]) }));
}
