using ClusterSolver.Models;
using ClusterSolver.Sweeps.Planning;
using ClusterSolver.Tests.Sweeps;
using static ClusterSolver.Tests.Models.Typed;

namespace ClusterSolver.Tests.Models;

public sealed class UnitTests
{
    // The definitions of 1959: a pound is 0.45359237 kg under 9.80665 m/s^2, and an inch is 25.4 mm.
    private const double Pound = 0.45359237 * 9.80665, Kip = 1000 * Pound, Inch = 0.0254, Foot = 12 * Inch;

    [Theory]
    [InlineData("2 kip|2kips|2 KIPS|2000 lb|2000 lbs|2000lbf", 2 * Kip, "N")]
    [InlineData("2 kN|2 KN|2 kn|0.002 MN|200 daN|2e3N", 2000, "N")]
    [InlineData("2 tf|2000 kgf", 2 * 9806.65, "N")]
    [InlineData("2 ft|24 in|24 inches|1 ft + 12 in|60.96 cm|609.6MM", 2 * Foot, "m")]
    [InlineData("2 ksi|2000 psi|288 ksf|2 kip/in^2|2 kips/in2|288000 psf", 2 * Kip / Inch / Inch, "N/m^2")]
    [InlineData("2 N/mm2|2 N/mm²|2 MPa|2 Mpa|0.002 GPa|2000 kPa|0.2 kN/cm^2|2 N/mm/mm|2 N·mm⁻²|2 N*mm^-2", 2e6, "N/m^2")]
    [InlineData("2 kip/ft|2 klf|2000 plf|2 kip / ft", 2 * Kip / Foot, "N/m")]
    [InlineData("2 in^4|2 in4|2 in⁴|2in**4|2 * (1 in)^4", 2 * Inch * Inch * Inch * Inch, "m^4")]
    [InlineData("2 cm⁴|2e4 mm4", 2e-8, "m^4")]
    [InlineData("2 kN·m|2 kNm|2 kN*m|2 kN.m|2 kN-m|2 kN m|2 kN⋅m|2e6 Nmm|2 kNm/rad", 2000, "N*m")]
    [InlineData("2 kip-ft|2 ft-kips|24 kip·in|2000 lb-ft", 2 * Kip * Foot, "N*m")]
    [InlineData("2 kNm2|2 kNm^2|2 kN·m²|2e9 Nmm2|2 KNM2", 2000, "N*m^2")]
    [InlineData("2 kN·m/deg|2 kN·m2/(m·deg)", 2000 * 180 / Math.PI, "N*m")]
    [InlineData("2 pci|3.456 kcf", 2 * Pound / Inch / Inch / Inch, "N/m^3")]
    [InlineData("180 deg|180°", Math.PI, "")]
    public void EachSpellingHasItsDefinedSize(string spellings, double expected, string unit)
    {
        foreach (string typed in spellings.Split('|').Concat([$"1 {unit} * {expected:R}"]))
        {
            Model model = Formula(typed, "N, length: m");
            Near.Equal(expected, model.Solved()["y"], 1e-15, what: typed);
            Assert.Equal(unit, model.Outputs[0].Unit);
        }
    }

    [Theory]
    [InlineData("29000 ksi", "kip, length: in", 29000)]
    [InlineData("16.5 ft", "kips, length: in", 198)]
    [InlineData("4350 mm", "kN, length: m", 4.35)]
    [InlineData("210 GPa", "N, length: mm", 210_000)]
    [InlineData("1 lb", "N, length: m", 4.4482216152605)]
    public void ConversionRoundsOnce(string typed, string system, double expected) =>
        Assert.Equal(expected, Formula(typed, system).Solved()["y"]);

    [Theory]
    [InlineData("kip, length: in", "L: 200 in, A: 10 ft, E: 30000 ksi, I1: 50 in^4, I2: 100 in4, P: 1 kip", 1, "kip")]
    [InlineData("kip, length: in", "L: 200, A: 120, E: 30000, I1: 50, I2: 100, P: 1", 1, "kip")]
    [InlineData("kip, length: in", "L: 5.08 m, A: 3048 mm, E: 206.843 GPa, I1: 2081.16 cm⁴, I2: 4162.31 cm⁴, P: 1 kN", 1, "kip")]
    [InlineData("kN, length: m",
        "L: 5.08 m, A: 3048 mm, E: 206843 N/mm2, I1: 2081.16 cm4, I2: 4162.31 cm4, P: 1 kN", Kip / 1000, "kN")]
    [InlineData("N, length: mm", "L: 200 in, A: 120 in, E: 30e6 psi, I1: 50 in^4, I2: 100 in^4, P: 1 lb", Kip, "N")]
    public void DalalsFirstExampleGivesItsLoadInAnyUnits(string system, string parameters, double perKip, string unit)
    {
        var model = Model.Parse($$"""
            units: {force: {{system}}}
            parameters: {{{parameters}}}
            member:
              segments: [{length: (L - A) / 2, E: E, I: I1}, {length: A, EI: E * I2}, {length: (L - A) / 2, EI: E * I1}]
              supports: [{at: 0, type: pinned}, {at: L, type: pinned}]
              axial: [{at: L, force: P}]
            outputs: {P_cr: load_factor * P}
            """);
        Assert.Equal(670.7, model.Solved()["P_cr"] / perKip, 0.05);
        Assert.Equal(unit, model.Outputs[0].Unit);
    }

    [Fact]
    public void AxesAndHeadingsAreConverted()
    {
        Assert.Equal([3, 3.5, 4, 3.048, 3.3528], Axis("3m..4000mm:50cm,10ft..11ft:12in", Strut, "L").Values());
        Assert.Equal([0, 1.5, 3], Axis("0..3000mm@3", Strut, "L").Values());
        var request = Points("L [mm],e (ksi),share [%]\n2500,29000,30\n4 m,200 GPa,40%\n", Strut);
        Assert.Equal([0.3, 0.4], request.Column("share"));
        Near.Equal(Math.PI * Math.PI * 29000 * Kip / Inch / Inch / 1000 * 8e-6 / 6.25, request.Column("P_cr")[0], 1e-12);
        Near.Equal(Math.PI * Math.PI * 100, request.Column("P_cr")[1], 1e-12);
    }

    [Theory]
    [InlineData("P_cr / (20 cm2)", "kN/m^2")]
    [InlineData("0.877 * P_cr", "kN")]
    [InlineData("load_factor * 1 kN", "kN")]
    [InlineData("max(P_cr, 0)", "kN")]
    [InlineData("max_moment", "kN*m")]
    [InlineData("sqrt(E * I / P_cr)", "m")]
    [InlineData("reaction(0) / deflection(L / 2)", "kN/m")]
    [InlineData("1 / L", "m^-1")]
    [InlineData("P_cr / P", "")]
    [InlineData("load_factor", "")]
    [InlineData("load_factor / (20 cm2)", "")]
    [InlineData("1000 * max_deflection", "")]
    [InlineData("sqrt(L)", "")]
    [InlineData("L^share", "")]
    public void AResultNamesItsUnitWhereThatIsKnown(string added, string unit) =>
        Assert.Equal(unit,
            Planner.Plan(InProcess.Request(Strut) with { Added = [new("y", added)] }).Columns.Single(c => c.Name == "y").Unit);

    [Fact]
    public void PlainDefaultsTakeTheirUnitsFromTheirUse()
    {
        var model = Model.Parse("""
            units: {force: kN, length: m}
            parameters: {L: 4, E: 2e8, I: 1e-5, beta: 2, a: 0.5, k: 0, soil: 0, share: 0.5}
            member:
              segments: [{length: a * L, EI: E * I, foundation: soil * x}, {length: (1 - a) * L, EI: E * I / beta * (1 - x / 20)}]
              supports: [{at: 0, type: fixed}, {at: L, lateral: k}]
              hinges: [share * 4]
              axial: [{at: L, force: 1}]
            """);
        Assert.Equal(["m", "kN/m^2", "m^4", "", "", "kN/m", "kN/m^3", ""], model.Parameters.Select(parameter => parameter.Unit));
        Assert.Empty(model.Warnings);
    }

    [Fact]
    public void APlainFactorThatMustHaveADimensionIsPointedOut() =>
        Assert.StartsWith("In '2e8 * I', the dimensions agree only if",
            Assert.Single(Model.Parse(Strut.Replace("E: E, I: I", "EI: 2e8 * I")).Cautions));

    [Theory]
    [InlineData("3 m", 3)]
    [InlineData("12 kN/m", 12)]
    [InlineData("12 kN / m", 3)]
    [InlineData("12 kN * N", 60)]
    [InlineData("12 kN/M2", 2)]
    [InlineData("500 N", 0.5)]
    public void AUnitStandsOnlyDirectlyAfterANumber(string typed, double expected) =>
        Assert.Equal(expected, Model.Parse(
            $"units: {{force: kN, length: m}}\nparameters: {{m: 4, N: 5, M2: 6}}\noutputs: {{y: {typed}}}").Solved()["y"]);

    private static Model Formula(string value, string system) =>
        Model.Parse($"units: {{force: {system}}}\noutputs:\n  y: '{value}'");
}
