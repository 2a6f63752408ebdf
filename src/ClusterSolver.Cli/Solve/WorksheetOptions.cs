using System.CommandLine;
using System.Globalization;
using ClusterSolver.Models;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Models.Structures.ClosedForms;
using ClusterSolver.Models.Structures.Members.HandMethods;
using ClusterSolver.Models.Structures.Members.Worksheets;

namespace ClusterSolver.Cli.Solve;

/// <summary>The options of solve that belong to the hand methods.</summary>
internal sealed class WorksheetOptions
{
    private readonly Option<string> panels = New("--panels", "N", "Newmark: panels over the whole length (12).");
    private readonly Option<string> concentrations =
        New("--concentrations", "RULE", "Newmark: parabolic (the default) or trapezoidal.");
    private readonly Option<string> shape =
        New("--shape", "Y0,Y1,...", "Newmark: a trial buckled shape, at equally spaced points.");
    private readonly Option<string> order = New("--order", "C,B", "Relaxation: the order of the joints (from the far end back).");
    private readonly Option<string> tolerance =
        New("--tolerance", "SHARE", "Hand methods: misfit at which the cycles stop (1e-9).");
    private readonly Option<string> maxCycles = New("--max-cycles", "N", "Hand methods: most cycles to work (10000).");
    private readonly Option<string> showCycles = New("--show-cycles", "N", "Hand methods: cycles to write out in full.");

    private Option<string>[] OfNewmark => [panels, concentrations, shape];

    private Option<string>[] All => [.. OfNewmark, order, tolerance, maxCycles, showCycles];

    public void AddTo(Command command) => Array.ForEach(All, command.Add);

    /// <summary>The options that were given, as they were typed.</summary>
    public IEnumerable<string> Typed(ParseResult parsed) =>
        All.SelectMany(option => parsed.GetValue(option) is { } value ? [option.Name, value] : Array.Empty<string>());

    /// <summary>The worksheet that is asked for, or null if the case is to be solved exactly.</summary>
    /// <exception cref="InputException">An option is wrong, or is another method's.</exception>
    public WorksheetMaker? Read(ParseResult parsed, Calculation given)
    {
        bool ching = given.Model.Structure is ChingStructure;
        Option<string>[] allowed = ching ? [showCycles] : given.Method switch
        {
            Method.Newmark => [.. OfNewmark, tolerance, maxCycles, showCycles],
            Method.Relaxation => [order, tolerance, maxCycles, showCycles],
            _ => [],
        };
        if (All.Except(allowed).FirstOrDefault(option => parsed.GetValue(option) is not null) is { } stray)
        {
            string owner = stray == order ? "relaxation" : OfNewmark.Contains(stray) ? "newmark" : "newmark or relaxation";
            throw new InputException(ching
                ? $"{given.Model.Name} does not take {stray.Name}. Set its parameters shape, tolerance and max_cycles."
                : $"{stray.Name} needs --method {owner}.");
        }

        if (allowed.Length == 0)
        {
            return null;
        }

        Dictionary<Parameter, double> values = new(given.Fixed);
        Set(panels, WorkedMethod.Panels);
        Set(concentrations, WorkedMethod.Concentrations);
        Set(tolerance, WorkedMethod.Tolerance);
        Set(maxCycles, WorkedMethod.MaxCycles);
        double[]? ordinates = parsed.GetValue(shape) is { } typed ? Ordinates(typed) : null;
        if (ordinates is not null)
        {
            values.TryAdd(WorkedMethod.Panels, ordinates.Length - 1);
        }

        var shown = new Parameter(showCycles.Name) { Min = 0, Max = WorksheetMaker.MostShownCycles, IsInteger = true };
        return new(new(given.Model, [], values, given.Outputs, given.Method))
        {
            Shape = ordinates,
            Order = parsed.GetValue(order)?.Split(',', StringSplitOptions.TrimEntries),
            ShownCycles = parsed.GetValue(showCycles) is { } count ? (int)shown.Require(Number(showCycles, count)) : null,
        };

        void Set(Option<string> option, Parameter setting)
        {
            if (parsed.GetValue(option) is { } text
                && !values.TryAdd(
                    setting, setting.Choices.Count > 0 ? setting.Choose(text) : setting.Require(Number(option, text))))
            {
                throw new InputException($"{option.Name} and {setting.Name} are the same setting. Give only one of them.");
            }
        }
    }

    private static Option<string> New(string name, string value, string description) =>
        new(name) { Description = description, HelpName = value };

    private static double Number(Option option, string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
        : throw new InputException($"{option.Name} takes {option.HelpName}, and '{text}' is not a number.");

    private double[] Ordinates(string typed)
    {
        double[] ordinates = [.. typed.Split(',').Select(text => Number(shape, text))];
        return ordinates.Length is >= 3 and <= WorksheetMaker.MostOrdinates && ordinates.Max(Math.Abs) is > 1e-30 and < 1e30
            ? ordinates
            : throw new InputException(
                $"--shape takes from 3 to {WorksheetMaker.MostOrdinates} ordinates of ordinary size, from end to end and not all "
                    + "zero, such as 0,3,4,3,0.");
    }
}
