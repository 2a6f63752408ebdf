using System.Text.RegularExpressions;
using ClusterSolver.Models;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Models.Expressions;
using ClusterSolver.Sweeps.Grids;

namespace ClusterSolver.Sweeps.Inverse;

/// <summary>A comparison of two expressions, such as p_cr&gt;=39. It does not hold where a side has no value.</summary>
/// <param name="Greater">The side that must be the greater.</param>
/// <param name="Lesser">The other side.</param>
/// <param name="IsStrict">Whether equal sides fail it.</param>
internal sealed partial record Condition(Output Greater, Output Lesser, bool IsStrict)
{
    /// <summary>Sides this close, relative to their size, differ by rounding alone, as they do all along a plateau.</summary>
    private const double Rounding = 1e-12;

    /// <summary>Reads a condition on parameters, outputs and added columns, whether or not the request shows them.</summary>
    /// <exception cref="InputException">The text is wrong.</exception>
    public static Condition Parse(Design design, string text, string option)
    {
        if (Comparison().Split(text) is not [var left, var sign and (">" or "<" or ">=" or "<=" or "≥" or "≤"), var right])
        {
            throw Refuse("write one comparison with >=, <=, > or <, such as 'p_cr>=39'. Quote it, or the shell takes the > or < away.");
        }

        IEnumerable<Output> known = OutputList.Of(design.Model, [], [], design.Request.Method).Concat(design.Outputs);
        Scope scope = design.Model.Scope.With(known.Select(output => KeyValuePair.Create(output.Name, (Expression)new OutputUse(output))));
        return sign[0] is '>' or '≥' ? new(Side(left), Side(right), sign == ">") : new(Side(right), Side(left), sign == "<");

        Output Side(string side)
        {
            try
            {
                return new(side.Trim(), ExpressionParser.Parse(side, scope));
            }
            catch (InputException refused)
            {
                throw Refuse(refused.Message);
            }
        }

        InputException Refuse(string why) => new($"--{option} '{text}': {why}") { Field = option };
    }

    /// <summary>By how much one side exceeds the other. Equal infinities do so by nothing.</summary>
    public static double Margin(double greater, double lesser) => greater == lesser ? 0 : greater - lesser;

    /// <summary>The margin that rounding could account for, in sides of their own size or of a larger one.</summary>
    public static double Slack(double margin, double side, double size = 0) =>
        double.IsFinite(margin) && margin != 0 ? Rounding * Math.Max(size, Math.Abs(side)) : 0;

    public bool Holds(double margin, double slack) => IsStrict ? margin > slack : margin >= -slack;

    [GeneratedRegex("([<>=!≥≤]+)")]
    private static partial Regex Comparison();
}
