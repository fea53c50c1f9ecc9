using System.CommandLine;
using System.Globalization;

namespace JmaFast.Cli;

/// <summary>Where written telegrams go: one after another to standard output, or each into a new file of a folder.</summary>
internal sealed class DocumentOutput(Terminal terminal, string? folder)
{
    private int _number;

    public static Option<string?> FolderOption()
    {
        Option<string?> option =
            OptionValues.Path("--folder", "Write each telegram to a new file in this folder, from 000001.xml on.");
        option.HelpName = "folder";
        return option;
    }

    /// <exception cref="IOException">It cannot be written.</exception>
    public void Write(ReadOnlySpan<byte> document)
    {
        if (folder is null)
        {
            terminal.Output.Write(document);
            terminal.Output.Write(document.EndsWith((byte)'\n') ? default : "\n"u8);
            terminal.Output.Flush();
            return;
        }

        try
        {
            WriteFile(folder, document);
        }
        catch (UnauthorizedAccessException exception)
        {
            throw new IOException(exception.Message, exception);
        }
    }

    // No file is replaced. One gets its name only when it is whole, because a receiver may be watching the folder.
    private void WriteFile(string folder, ReadOnlySpan<byte> document)
    {
        Directory.CreateDirectory(folder);
        string partial = Path.Join(folder, $".{Guid.NewGuid():N}.part"), path;
        try
        {
            File.WriteAllBytes(partial, document);
            do
            {
                path = Path.Join(folder, (++_number).ToString("D6", CultureInfo.InvariantCulture) + ".xml");
            }
            while (Path.Exists(path));
            File.Move(partial, path);
        }
        finally
        {
            File.Delete(partial);
        }
    }
}
