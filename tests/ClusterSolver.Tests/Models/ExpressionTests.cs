using ClusterSolver.Mechanics;
using ClusterSolver.Models;
using ClusterSolver.Models.Expressions;

namespace ClusterSolver.Tests.Models;

public sealed class ExpressionTests
{
    [Theory]
    [InlineData("1 + a * b", 7)]
    [InlineData("(1 + a) * b", 9)]
    [InlineData("12 / a / b", 2)]
    [InlineData("1 - a - b", -4)]
    [InlineData("-a^2", -4)]
    [InlineData("a^b^2", 512)]
    [InlineData("a**b", 8)]
    [InlineData("a^-1", 0.5)]
    [InlineData("a * -b", -6)]
    [InlineData("1 / a", 0.5)]
    [InlineData("2000000000 * 2000000000", 4e18)]
    [InlineData("a × b² − a · b", 12)]
    [InlineData("min(5, b, a) + MAX(a, b)", 5)]
    [InlineData("sqrt(abs(-8 * a))", 4)]
    [InlineData("sin(π / 6) + cos(pi / b) + tan(PI / 4)", 2)]
    [InlineData("exp(b * ln(a))", 8)]
    [InlineData("A + B", 5)]
    [InlineData("β", 10)]
    [InlineData("1 / ∞ + 1 / inf", 0)]
    [InlineData(".inf", double.PositiveInfinity)]
    [InlineData("1.e1 + .5 + 25%", 10.75)]
    public void FollowsTheUsualRules(string text, double expected) =>
        Near.Equal(expected, Model.Parse($"parameters: {{a: 2, b: 3, beta: 10}}\noutputs:\n  y: '{text}'").Solved()["y"], 1e-15);

    [Fact]
    public void LetterCaseMattersOnlyBetweenNamesThatDifferByIt()
    {
        const string Parameters = "parameters: {Ab: 2, aB: 3}\n";
        Assert.Equal(23, Model.Parse(Parameters + "outputs: {y: 10 * Ab + aB}").Solved()["y"]);
        Assert.Contains("'ab' is not a name", Typed.Refusal(() => Model.Parse(Parameters + "outputs: {y: ab}")));
    }

    [Theory]
    [InlineData("sqrt(-a)")]
    [InlineData("max(sqrt(-a), 1)")]
    [InlineData("min(1, inf - inf)")]
    public void AnUndefinedTermIsNeverHidden(string text) =>
        Assert.Equal(PointStatus.Invalid, Model.Parse($"parameters: {{a: 2}}\noutputs:\n  y: {text}").Solved().Status);

    [Fact]
    public void AResultMayTakeANameThatIsAlsoAParameter()
    {
        var moment = new ResultDefinition("moment", new("member") { Names = ["left", "beam"] }, new("position"));
        Scope scope = Scope.Empty.With(NameKind.Parameter, ["beam"]).With(new ResultTable([moment]));
        Assert.Equal(
            new ResultUse(moment, new Constant(1), new Name(NameKind.Parameter, "beam")),
            ExpressionParser.Parse("moment(beam, beam)", scope));
        Assert.Equal(
            "'bean' is not a member. Did you mean 'beam'?",
            Typed.Refusal(() => ExpressionParser.Parse("moment(bean, 0)", scope)));
        Assert.Equal("moment takes 2 values, not 1.", Typed.Refusal(() => ExpressionParser.Parse("moment(left)", scope)));
    }

    [Fact]
    public void AModelHasOnlyOneStructure() => Assert.Contains(
        "A model with a kernel takes no member.",
        Typed.Refusal(() => Model.Parse(
            "{parameters: {u: 1}, kernel: stability-functions, member: {segments: [{length: 1, EI: 1}]}, outputs: {y: u}}")));
}
