using ClusterSolver.Models;
using ClusterSolver.Sweeps.Grids;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Sweeps.Axes;

/// <summary>The rows of a points file, as one dimension of a grid.</summary>
internal sealed class ListedPoints : Dimension
{
    private readonly List<double[]> values;

    private ListedPoints(List<Parameter> parameters, List<double[]> values, int count)
        : base(parameters, count) => this.values = values;

    public override string Label => "listed";

    /// <summary>Matches a request's columns to parameters, and carries the rest.</summary>
    /// <exception cref="InputException">A column or a cell is wrong.</exception>
    public static ListedPoints Of(SweepRequest request, Model model, IReadOnlyList<Output> outputs, List<string> notes)
    {
        PointList list = request.Points!;
        if (list.Count == 0 || list.Columns.Any(column => column.Count != list.Count))
        {
            throw new InputException("The listed points need at least one row, and the same number in every column.") { Field = "points" };
        }

        string[] names = [.. model.Parameters.Concat(Models.Evaluation.HandMethod.For(request.Method)?.Settings ?? []).Select(p => p.Name)];
        List<Parameter> parameters = [];
        List<double[]> values = [];
        List<GridColumn> columns = [];
        foreach (PointColumn column in list.Columns)
        {
            if (column.Name == "status" || outputs.Any(output => output.Name == column.Name))
            {
                notes.Add($"The column '{column.Name}' of the listed points is replaced by the new result.");
            }
            else if (Names.Match(column.Name.Trim(), names) is { } name)
            {
                Parameter parameter = model.FindParameter(name, request.Method);
                columns.Add(new(ResultColumn.Of(parameter), parameters.Count));
                parameters.Add(parameter);
                values.Add(Checked(model, parameter, column));
            }
            else
            {
                columns.Add(new(new(column.Name, ColumnRole.Carried, ColumnKind.Text), Texts: column.Texts ?? [.. column.Numbers!.Select(Numbers.Text)]));
            }
        }

        return new(parameters, values, list.Count) { Columns = columns };
    }

    public override double Value(int parameter, long index) => values[parameter][index];

    public override void Read(int parameter, long first, Span<double> into) => values[parameter].AsSpan((int)first, into.Length).CopyTo(into);

    public override double Greatest(int parameter) => values[parameter].Max();

    private static double[] Checked(Model model, Parameter parameter, PointColumn column)
    {
        double[] numbers = new double[column.Count];
        for (int row = 0; row < numbers.Length; row++)
        {
            try
            {
                numbers[row] = parameter.Require(column.Numbers?[row] ?? AxisParser.Value(model, parameter, column.Texts![row])) + 0.0;
            }
            catch (InputException refused)
            {
                throw new InputException($"Listed point {row + 1}: {refused.Message}") { Field = "points" };
            }
        }

        return numbers;
    }
}
