namespace ClusterSolver.Models.Reading;

/// <summary>Opens a user's model or study file.</summary>
internal static class TextFile
{
    /// <exception cref="InputException">It cannot be read.</exception>
    public static string Read(string path)
    {
        try
        {
            using var reader = new StreamReader(path);
            char[] text = new char[Limits.FileCharacters + 1];
            return new(text, 0, reader.ReadBlock(text));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"Cannot read {path}: {(File.Exists(path) ? error.Message : "there is no such file.")}");
        }
    }
}
