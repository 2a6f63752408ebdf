using System.Net;
using System.Text;

namespace ClusterSolver.Web.Tests.Page;

/// <summary>Calls the page's routes without a browser.</summary>
internal static class Requests
{
    public static HttpClient Http { get; } = new();

    /// <summary>Sends a request to a route such as "GET api/models".</summary>
    public static async Task<(HttpStatusCode Status, string Answer)> SendAsync(
        LiveCluster cluster, string route, string? body = null, string header = "Accept: */*")
    {
        using var request = new HttpRequestMessage(new(route.Split(' ')[0]), $"{cluster.WebUrl}/{route.Split(' ')[1]}");
        request.Content = body is null ? null : new StringContent(body, Encoding.UTF8, "application/json");
        request.Headers.Add(header.Split(": ")[0], header.Split(": ")[1]);
        using HttpResponseMessage response = await Http.SendAsync(request);
        return (response.StatusCode, await response.Content.ReadAsStringAsync());
    }
}
