using System.Text;

namespace JmaFast.Cli.Tests;

/// <summary>One run of the tool, in this process.</summary>
internal sealed record Tool(int Status, string Output, string Error)
{
    public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public string[] ErrorLines => Error.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public static Task<Tool> RunAsync(params string[] args) => PipeAsync([], args);

    public static Task<Tool> PipeAsync(byte[] input, params string[] args) => OnAsync(terminal => terminal, input, args);

    public static async Task<Tool> OnAsync(Func<Terminal, Terminal> change, byte[] input, params string[] args)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        int status = await Commands.RunAsync(args, change(new Terminal(new MemoryStream(input), output, error)));
        return new Tool(status, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }
}
