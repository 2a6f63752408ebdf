using ClusterSolver.Models;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace ClusterSolver.Web.Views;

/// <summary>A download format, with the reason if it cannot hold this result.</summary>
internal sealed record Download(string Name, string? Refusal = null, long? Bytes = null)
{
    public static Download Checked(string name, Action check)
    {
        try
        {
            check();
            return new(name);
        }
        catch (InputException refused)
        {
            return new(name, refused.Message);
        }
    }

    /// <summary>Streams a file as it is written, at the browser's pace.</summary>
    public static IResult Of(HttpContext http, string title, string extension, string mediaType, Func<Stream, Task> write)
    {
        // Workbooks are zipped by a writer that blocks.
        http.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true;
        string name = string.Concat(title.Take(80).Select(letter => char.IsLetterOrDigit(letter) || letter == '_' ? letter : '-'))
            .Trim('-');
        return Results.Stream(write, mediaType, name + extension);
    }
}
