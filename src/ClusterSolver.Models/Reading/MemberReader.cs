using ClusterSolver.Models.Expressions;
using ClusterSolver.Models.Members;

namespace ClusterSolver.Models.Reading;

/// <summary>Reads the member of a model file.</summary>
internal sealed class MemberReader(Scope parameters, Problems problems)
{
    private static readonly Constant Rigid = new(double.PositiveInfinity);

    private readonly Dictionary<(bool Counted, bool Along), Scope> scopes = [];

    public Member Read(Node node)
    {
        var fields = new Fields(node, "the member", problems, "segments", "supports", "hinges", "axial", "loads", "bow");
        if (fields.List("segments").Count == 0)
        {
            fields.Lacks("at least one segment under 'segments'");
        }

        Part[] parts =
        [
            .. fields.List("segments").Select(item => Part(item, "a segment", Segment, "length", "EI", "E", "I", "foundation")),
            .. fields.List("supports").Select(item =>
                Part(item, "a support", Support, "at", "type", "lateral", "rotational", "settlement", "coupling")),
            .. fields.List("hinges").Select(item => item is TextNode
                ? new Hinge(Fields.Read(item, parameters, problems), new Constant(0)) : Part(item, "a hinge", Hinge, "at", "rotational")),
            .. fields.List("axial").Select(item =>
                Part(item, "an axial load", f => Load(f, Direction.Axial), "at", "force", "from", "to", "distributed", "held")),
            .. fields.List("loads").Select(item =>
                Part(item, "a lateral load", f => Load(f, Direction.Lateral), "at", "force", "moment", "from", "to", "distributed")),
        ];
        if (parts.Length > Limits.Parts)
        {
            problems.Add(node, $"The member has {parts.Length} segments, supports, hinges and loads. The limit is {Limits.Parts}.");
        }

        return new(parts, fields.Optional("bow", parameters));
    }

    private Part Part(Node node, string what, Func<Fields, Part> read, params string[] keys)
    {
        var fields = new Fields(node, what, problems, [.. keys, "count"]);
        return read(fields) with { Count = fields.Optional("count", parameters) };
    }

    private Segment Segment(Fields fields)
    {
        Scope along = ScopeOf(fields, along: true);
        bool apart = fields.Has("E") || fields.Has("I");
        if (apart && fields.Has("EI"))
        {
            problems.Add(fields.Node, "Give a segment either EI, or E and I, not both.");
        }

        // Two negative factors must not make a sound EI.
        Expression rigidity = fields.Has("EI") || !apart ? fields.Required("EI", along)
            : new Operation(Operator.Multiply, fields.Required("E", along), new Operation(Operator.Max, fields.Required("I", along), new Constant(0)));
        Expression? foundation = fields.Optional("foundation", along);
        return new(fields.Required("length", ScopeOf(fields)), rigidity, foundation is Constant { Value: 0 } ? null : foundation);
    }

    private Support Support(Fields fields)
    {
        Scope scope = ScopeOf(fields);
        string? type = fields.Word("type", "pinned", "fixed", "guided", "free");
        if (!((string[])["type", "lateral", "rotational", "settlement", "coupling"]).Any(fields.Has))
        {
            fields.Lacks("a 'type', such as pinned, or a 'lateral' or 'rotational' spring");
        }

        (Expression First, Expression Second)? coupling = fields["coupling"] is { } both ? Pair(both, scope, "[C2, K1]") : null;
        return new(fields.Required("at", scope), Restraint("lateral", type is "pinned" or "fixed"), Restraint("rotational", type is "guided" or "fixed"))
        {
            Settlement = fields.Optional("settlement", scope),
            ForcePerRotation = coupling?.First,
            MomentPerDeflection = coupling?.Second,
        };

        Expression? Restraint(string key, bool rigid) => (fields.Optional(key, scope), rigid) switch
        {
            (var spring, false) => spring,
            (null, true) => Rigid,

            // The root makes a negative spring invalid here too.
            ({ } spring, true) => new Operation(Operator.Add, Rigid, new Operation(Operator.Sqrt, spring)),
        };
    }

    private Hinge Hinge(Fields fields) =>
        new(fields.Required("at", ScopeOf(fields)), fields.Optional("rotational", ScopeOf(fields)) ?? new Constant(0));

    private Load Load(Fields fields, Direction direction)
    {
        Scope scope = ScopeOf(fields);
        bool held = fields.Flag("held"), spread = fields.Has("distributed") || fields.Has("from") || fields.Has("to");
        if (new[] { spread, fields.Has("force"), fields.Has("moment") }.Count(given => given) > 1 || (spread && fields.Has("at")))
        {
            string moment = direction == Direction.Axial ? "" : "{at, moment}, ";
            problems.Add(fields.Node, $"Write each load on its own, as one of {{at, force}}, {moment}{{from, to, distributed}}.");
            return new PointLoad(direction, held, Rigid, Rigid);
        }

        if (!spread)
        {
            (Direction way, string size) = fields.Has("moment") ? (Direction.Turning, "moment") : (direction, "force");
            return new PointLoad(way, held, fields.Required("at", scope), fields.Required(size, scope));
        }

        (Expression start, Expression end) = fields["distributed"] is { } sizes ? Pair(sizes, scope, "[start, end]")
            : (fields.Required("distributed", scope), Rigid);
        return new SpreadLoad(direction, held, fields.Required("from", scope), fields.Required("to", scope), start, end);
    }

    /// <summary>Two values, or one that stands for both.</summary>
    private (Expression First, Expression Second) Pair(Node node, Scope scope, string form)
    {
        if (node is ListNode { Items: [var first, var second] })
        {
            return (Fields.Read(first, scope, problems), Fields.Read(second, scope, problems));
        }

        if (node is not TextNode)
        {
            problems.Add(node, $"Write one value here, or two as {form}.");
            return (Rigid, Rigid);
        }

        Expression both = Fields.Read(node, scope, problems);
        return (both, both);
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
