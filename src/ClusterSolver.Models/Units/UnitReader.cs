namespace ClusterSolver.Models.Units;

/// <summary>Reads a unit such as kN·m, kip-ft, N/mm2 or cm⁴ from within a text.</summary>
/// <param name="text">The whole text.</param>
/// <param name="isName">Whether a word is a name in the expression around the unit.</param>
internal sealed class UnitReader(string text, Func<string, bool> isName)
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    private const int MostTerms = 8;

    private int terms;

    /// <summary>The index of the next character to read.</summary>
    public int At { get; set; }

    public static bool Begins(char c) => char.IsLetter(c) || c is '%' or '°';

    /// <summary>A text that holds a unit and nothing else.</summary>
    /// <exception cref="InputException">It does not.</exception>
    public static Unit Whole(string text)
    {
        var reader = new UnitReader(text = text.Trim(), _ => false);
        Unit unit = reader.Read();
        return reader.At == text.Length ? unit
            : throw new InputException($"'{Names.Brief(text)}' is not a unit, such as kN/m or in^4.");
    }

    /// <summary>The unit that a whole text is, or null.</summary>
    public static Unit? Find(string text)
    {
        try
        {
            return text.Trim() is [var first, ..] && (Begins(first) || first == '(') ? Whole(text) : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>Reads as far as the unit goes.</summary>
    /// <exception cref="InputException">No unit begins here.</exception>
    public Unit Read()
    {
        if (Take("%"))
        {
            return Unit.Percent;
        }

        Unit unit = Term();
        while (NextPower() is { } power)
        {
            unit = unit.Times(Term(), power);
        }

        return unit;
    }

    /// <summary>Passes the sign before another term, if one follows: 1 to multiply and -1 to divide.</summary>
    private int? NextPower()
    {
        int start = At;
        bool spaced = Spaces();
        char sign = At < text.Length && text[At] is '/' or '*' or '·' or '⋅' or '×' or '.' or '-' ? text[At++] : ' ';
        spaced |= Spaces();
        int next = At;
        bool bracket = Take("(");
        string word = Word();
        bool longer = At < text.Length && text[At] is '_' or '(', subtracts = sign == '-' && (spaced || bracket);

        // With spaces, as in 10 kN / m, a name of the model's comes before a unit of the same spelling.
        bool name = isName(word + Digits()) && (spaced || bracket || sign == '-' || !Symbols.IsExact(word));
        bool follows = !longer && !subtracts && !name && Symbols.Find(word) is not null;
        At = follows ? next : start;
        return follows ? (sign == '/' ? -1 : 1) : null;
    }

    private Unit Term()
    {
        if (++terms > MostTerms)
        {
            throw new InputException($"A unit may have at most {MostTerms} parts.");
        }

        if (Take("("))
        {
            Unit inner = Read();
            return Take(")") ? inner : throw new InputException($"In '{Names.Brief(text)}', the unit's bracket is not closed.");
        }

        string word = Word();
        Unit unit = Symbols.Find(word)
            ?? throw new InputException($"'{Names.Brief(word.Length > 0 ? word : text)}' is not a unit. {Symbols.Advice(word)}");
        int power = Power();

        // In kNm2 the power is the metre's alone.
        return unit.Measure == Measure.Moment && power > 1
            ? unit.Times(Symbols.Find(word[(word.IndexOfAny(['N', 'n']) + 1)..].ToLowerInvariant())!, power - 1)
            : Unit.One.Times(unit, power);
    }

    private int Power()
    {
        int start = At;
        Spaces();
        bool marked = Take("^") || Take("**");
        At = marked ? At : start;
        _ = marked && Spaces();
        bool bracket = marked && Take("("), negative = Take("⁻") || (marked && (Take("-") || Take("−")));
        string digits = Digits();
        if (digits.Length == 0 && !marked && !negative)
        {
            return 1;
        }

        return digits is [var digit] && (!bracket || Take(")")) && text.AsSpan(At) is not ['.', >= '0' and <= '9', ..]
            ? (negative ? -1 : 1)
                * (char.IsAsciiDigit(digit) ? digit - '0' : Superscripts.IndexOf(digit, StringComparison.Ordinal))
            : throw new InputException($"In '{Names.Brief(text)}', a unit's power must be one digit, as in m^4.");
    }

    private string Word() => While(c => char.IsLetter(c) || c == '°');

    private string Digits() => While(c => char.IsAsciiDigit(c) || Superscripts.Contains(c, StringComparison.Ordinal));

    private bool Spaces() => While(char.IsWhiteSpace).Length > 0;

    private string While(Func<char, bool> belongs)
    {
        int start = At;
        At = Names.Skip(text, At, belongs);
        return text[start..At];
    }

    private bool Take(string sign)
    {
        bool found = text.AsSpan(At).StartsWith(sign, StringComparison.Ordinal);
        At += found ? sign.Length : 0;
        return found;
    }
}
