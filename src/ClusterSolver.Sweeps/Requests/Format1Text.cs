using System.Text.RegularExpressions;

namespace ClusterSolver.Sweeps.Requests;

/// <summary>Version 0.1.0 read 3/16 in as 3/(16 in). Brackets keep that meaning in the requests that it stored.</summary>
internal static partial class Format1Text
{
    /// <summary>A model file, an added column or a value, written so that it means what it did in its format.</summary>
    public static string Of(string text, RequestFormat format) =>
        format == RequestFormat.Format1 ? InchFraction().Replace(text, "${before}(${below})") : text;

    [GeneratedRegex("""
        (?<before>(?:^|[:,\[]|-\s)[\s"']{0,200}[-−]?(?:[0-9]+-)?[0-9]+/)(?<below>[0-9]+\s*in(?:ch|ches)?)(?=\s*(?:$|[,}\]"'#]))
        """, RegexOptions.Multiline)]
    private static partial Regex InchFraction();
}
