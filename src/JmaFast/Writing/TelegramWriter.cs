using System.Buffers;
using JmaFast.Writing;

namespace JmaFast;

/// <summary>
/// Writes telegrams as UTF-8, one at a time. Start one with <see cref="ReportWriter.Start"/>, write its members in the
/// dictionary's order, and call <see cref="Finish(IBufferWriter{byte})"/>. Use one for each thread, and keep it: once warm,
/// it allocates nothing.
/// </summary>
/// <remarks>
/// The output gets a whole telegram or nothing. A telegram may have up to 64 MiB, and its elements may nest 64 deep.
/// </remarks>
public sealed class TelegramWriter : IDisposable
{
    internal DocumentWriter Document { get; } = new();

    /// <summary>Closes the elements that are still open, and writes the telegram.</summary>
    /// <exception cref="TelegramWriteException">A required member is missing.</exception>
    /// <exception cref="InvalidOperationException">No telegram is being written.</exception>
    public void Finish(IBufferWriter<byte> output)
    {
        ArgumentNullException.ThrowIfNull(output);
        output.Write(Document.Finish());
    }

    /// <summary>Closes the elements that are still open, and gives the telegram in a new array.</summary>
    /// <inheritdoc cref="Finish(IBufferWriter{byte})" path="/exception"/>
    public byte[] Finish() => Document.Finish().ToArray();

    /// <summary>Gives the writer's buffer back, and abandons a telegram that is not finished.</summary>
    public void Dispose() => Document.Release();
}
