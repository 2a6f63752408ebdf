using System.Globalization;
using Microsoft.AspNetCore.Http;

namespace ClusterSolver.Web.Routes;

/// <summary>The pixels that the page has for a drawing, from a request's "width".</summary>
internal sealed record DrawingWidth(int Pixels)
{
    public static ValueTask<DrawingWidth?> BindAsync(HttpContext http)
    {
        bool given = int.TryParse(http.Request.Query["width"], CultureInfo.InvariantCulture, out int room);
        return ValueTask.FromResult<DrawingWidth?>(new(given ? Math.Clamp(room, 340, 780) : 600));
    }
}
