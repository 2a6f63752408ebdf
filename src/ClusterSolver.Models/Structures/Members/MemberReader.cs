using ClusterSolver.Models.Expressions;
using ClusterSolver.Models.Units;
using ClusterSolver.Models.Yaml;

namespace ClusterSolver.Models.Structures.Members;

/// <summary>Reads the member of a model file.</summary>
internal sealed class MemberReader(StructureSource source)
{
    private static readonly Constant Rigid = new(double.PositiveInfinity);

    private readonly Scope parameters = source.Scope;
    private readonly Problems problems = source.Problems;
    private readonly Dictionary<(bool Counted, bool Along), Scope> scopes = [];

    public Member Read()
    {
        var fields = new Fields(
            source.Value, "the member", problems, "segments", "supports", "hinges", "axial", "anchor", "loads", "bow");
        if (fields.List("segments").Count == 0)
        {
            fields.Lacks("at least one segment under 'segments'");
        }

        Part[] parts =
        [
            .. Each("segments", item => Part(item, "a segment", Segment, "length", "EI", "E", "I", "foundation")),
            .. Each("supports", item =>
                Part(item, "a support", Support, "at", "type", "lateral", "rotational", "settlement", "coupling")),
            .. Each("hinges", item => item is YamlText
                ? new Hinge(Value(item, "at", Measure.Distance, parameters), new Constant(0))
                : Part(item, "a hinge", Hinge, "at", "rotational")),
            .. Each("axial", item =>
                Part(item, "an axial load", f => Load(f, Direction.Axial), "at", "force", "from", "to", "distributed", "held")),
            .. Each("loads", item =>
                Part(item, "a lateral load", f => Load(f, Direction.Lateral),
                    "at", "force", "moment", "from", "to", "distributed")),
        ];
        if (parts.Length > Limits.Parts)
        {
            problems.Add(
                source.Value,
                $"The member has {parts.Length:N0} segments, supports, hinges and loads. The limit is {Limits.Parts:N0}.");
        }

        return new(parts, Distance("bow")) { Anchor = Distance("anchor") };

        IEnumerable<Part> Each(string key, Func<YamlValue, Part> read) =>
            fields.List(key).Select((item, index) => read(item) with { Place = (index + 1, item.Line) });

        Expression? Distance(string key) => fields[key] is { } given ? Value(given, key, Measure.Distance, parameters) : null;
    }

    private Part Part(YamlValue node, string what, Func<Fields, Part> read, params string[] keys)
    {
        var fields = new Fields(node, what, problems, [.. keys, "count"]);
        Expression? count = fields["count"] is { } given ? Value(given, "count", Measure.Pure, parameters) : null;
        return read(fields) with { Count = count };
    }

    private Segment Segment(Fields fields)
    {
        bool apart = fields.Has("E") || fields.Has("I");
        if (apart && fields.Has("EI"))
        {
            problems.Add(fields.Node, "Give a segment either EI, or E and I, not both.");
        }

        // Two negative factors must not make a valid EI.
        Expression rigidity = fields.Has("EI") || !apart ? Required(fields, "EI", Measure.Rigidity)
            : new Operation(
                Operator.Multiply, Required(fields, "E", Measure.Stress),
                new Operation(Operator.Max, Required(fields, "I", Measure.SecondMoment), new Constant(0)));
        Expression? foundation = Optional(fields, "foundation", Measure.Stress);
        return new(
            Required(fields, "length", Measure.Distance), rigidity, foundation is Constant { Value: 0 } ? null : foundation);
    }

    private Support Support(Fields fields)
    {
        string? type = fields.Word("type", "pinned", "fixed", "guided", "free");
        if (!((string[])["type", "lateral", "rotational", "settlement", "coupling"]).Any(fields.Has))
        {
            fields.Lacks("a 'type', such as pinned, or a 'lateral' or 'rotational' spring");
        }

        (Expression First, Expression Second)? coupling = fields.Has("coupling")
            ? Pair(fields, "coupling", Measure.Load, "[C2, K1]") : null;
        (bool held, bool clamped) = (type is "pinned" or "fixed", type is "guided" or "fixed");
        Expression at = Required(fields, "at", Measure.Distance);
        Expression? lateral = Optional(fields, "lateral", Measure.LoadPerLength);
        Expression? rotational = Optional(fields, "rotational", Measure.Moment);
        return new(at, Restraint(lateral, held), Restraint(rotational, clamped))
        {
            SurplusLateral = held ? lateral : null,
            SurplusRotational = clamped ? rotational : null,
            Settlement = Optional(fields, "settlement", Measure.Distance),
            ForcePerRotation = coupling?.First,
            MomentPerDeflection = coupling?.Second,
        };

        static Expression? Restraint(Expression? given, bool rigid) => (given, rigid) switch
        {
            (var spring, false) => spring,
            (null, true) => Rigid,

            // The square root turns a negative spring into NaN, so it is invalid here too.
            ({ } spring, true) => new Operation(Operator.Add, Rigid, new Operation(Operator.Sqrt, spring)),
        };
    }

    private Hinge Hinge(Fields fields) =>
        new(Required(fields, "at", Measure.Distance), Optional(fields, "rotational", Measure.Moment) ?? new Constant(0));

    private Load Load(Fields fields, Direction direction)
    {
        bool held = fields.Flag("held"), spread = fields.Has("distributed") || fields.Has("from") || fields.Has("to");
        if (new[] { spread, fields.Has("force"), fields.Has("moment") }.Count(given => given) > 1 || (spread && fields.Has("at")))
        {
            string moment = direction == Direction.Axial ? "" : "{at, moment}, ";
            problems.Add(fields.Node, $"Write each load on its own, as one of {{at, force}}, {moment}{{from, to, distributed}}.");
            return new PointLoad(direction, held, Rigid, Rigid);
        }

        if (!spread)
        {
            (Direction way, string size, Measure measure) =
                fields.Has("moment") ? (Direction.Turning, "moment", Measure.Moment) : (direction, "force", Measure.Load);
            return new PointLoad(way, held, Required(fields, "at", Measure.Distance), Required(fields, size, measure));
        }

        (Expression start, Expression end) = Pair(fields, "distributed", Measure.LoadPerLength, "[start, end]");
        return new DistributedLoad(
            direction, held, Required(fields, "from", Measure.Distance), Required(fields, "to", Measure.Distance), start, end);
    }

    /// <summary>Two values, or one that stands for both.</summary>
    private (Expression First, Expression Second) Pair(Fields fields, string key, Measure measure, string form)
    {
        YamlValue? node = fields[key];
        if (node is YamlList { Items: [var first, var second] })
        {
            return (Value(first, key, measure, ScopeOf(fields)), Value(second, key, measure, ScopeOf(fields)));
        }

        if (node is not (null or YamlText))
        {
            problems.Add(node, $"Write one value here, or two as {form}.");
            return (Rigid, Rigid);
        }

        Expression both = Required(fields, key, measure);
        return (both, both);
    }

    private Expression Required(Fields fields, string key, Measure measure) =>
        Optional(fields, key, measure) ?? fields.Required(key, parameters);

    private Expression? Optional(Fields fields, string key, Measure measure) =>
        fields[key] is { } node
            ? Value(node, key, measure, ScopeOf(fields, along: key is "EI" or "E" or "I" or "foundation")) : null;

    private Expression Value(YamlValue node, string key, Measure measure, Scope scope)
    {
        Expression value = Fields.Read(node, scope, problems);
        if (source.Dimensions is { } dimensions && node is YamlText typed)
        {
            problems.Try(node, () => dimensions.Require(key, measure, value, typed.Text));
        }

        return value;
    }

    private Scope ScopeOf(Fields fields, bool along = false)
    {
        bool counted = fields.Has("count");
        if (scopes.TryGetValue((counted, along), out Scope? known))
        {
            return known;
        }

        string[] index = counted ? ["i"] : [], positions = along ? ["x", "s"] : [];
        return scopes[(counted, along)] = parameters.With(NameKind.Index, index).With(NameKind.Position, positions) with
        {
            Barred = index.Concat(positions).Where(parameters.Known.ContainsKey).ToDictionary(
                name => name,
                name => $"Here '{name}' means {(name == "i" ? "the number of the repeat" : "a position along the member")}, "
                    + "but the file also declares it. Rename the parameter."),
        };
    }
}
