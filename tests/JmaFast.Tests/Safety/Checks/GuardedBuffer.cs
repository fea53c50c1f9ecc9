using System.ComponentModel;
using System.Runtime.InteropServices;

namespace JmaFast.Checks;

/// <summary>
/// Memory between two unreadable pages, so that reading one byte outside an input kills the process. Linux and macOS.
/// </summary>
internal sealed unsafe partial class GuardedBuffer : IDisposable
{
    private const int NoAccess = 0;
    private const int ReadWrite = 3;

    private static readonly int Page = Environment.SystemPageSize;

    private readonly byte* _start;
    private readonly int _capacity;

    public GuardedBuffer(int capacity)
    {
        _capacity = (capacity + Page - 1) / Page * Page;
        _start = (byte*)NativeMemory.AlignedAlloc((nuint)(_capacity + (2 * Page)), (nuint)Page) + Page;
        SetGuards(NoAccess);
    }

    /// <summary>Copies bytes so that they end at the page after, or start after the page before.</summary>
    public ReadOnlySpan<byte> Place(ReadOnlySpan<byte> bytes, bool atEnd)
    {
        var all = new Span<byte>(_start, _capacity);
        Span<byte> placed = atEnd ? all[^bytes.Length..] : all[..bytes.Length];
        bytes.CopyTo(placed);
        return placed;
    }

    public void Dispose()
    {
        SetGuards(ReadWrite);
        NativeMemory.AlignedFree(_start - Page);
    }

    [LibraryImport("libc", EntryPoint = "mprotect", SetLastError = true)]
    private static partial int Protect(byte* address, nuint length, int access);

    private void SetGuards(int access)
    {
        if (Protect(_start - Page, (nuint)Page, access) != 0 || Protect(_start + _capacity, (nuint)Page, access) != 0)
        {
            throw new Win32Exception();
        }
    }
}
