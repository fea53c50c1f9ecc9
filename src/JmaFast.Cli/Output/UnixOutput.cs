using System.Runtime.InteropServices;

namespace JmaFast.Cli;

/// <summary>
/// Standard output on Unix, where a closed pipe throws an <see cref="IOException"/> whose HResult is the error number.
/// </summary>
/// <remarks>
/// The console's stream hides a closed pipe, so a receiver would go on acknowledging telegrams that nobody reads. A FileStream
/// fails part-way on a pipe that the parent made non-blocking, and in a file it writes over standard error's lines.
/// </remarks>
internal sealed class UnixOutput : Stream
{
    public const int BrokenPipe = 32;

    private const int Interrupted = 4;
    private static readonly int WouldBlock = OperatingSystem.IsLinux() ? 11 : 35;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        // Even no bytes make the call, so that a warm-up can bind it.
        do
        {
            int written = (int)Write(1, in MemoryMarshal.GetReference(buffer), buffer.Length);
            if (written >= 0)
            {
                buffer = buffer[written..];
            }
            else if (Marshal.GetLastPInvokeError() is var error && error != Interrupted && error != WouldBlock)
            {
                throw new IOException(Marshal.GetPInvokeErrorMessage(error), error);
            }
            else
            {
                Thread.Sleep(1);
            }
        }
        while (!buffer.IsEmpty);
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        Write(buffer.Span);
        return default;
    }

    // Nothing is buffered.
    public override void Flush()
    {
    }

    public override Task FlushAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    [DllImport("libc", EntryPoint = "write", SetLastError = true)]
    private static extern nint Write(int descriptor, in byte start, nint length);
}
