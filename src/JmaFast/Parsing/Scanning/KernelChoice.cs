using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace JmaFast.Parsing;

/// <summary>
/// Chooses the kernel for a parse: the widest that the processor has, unless that would have to wait for the JIT.
/// </summary>
/// <remarks>
/// A vector kernel is compiled for the processor that it runs on, which takes longer than parsing a hundred early warnings
/// without it. So a process starts with the scalar kernel, which is precompiled, while another thread has the vector kernel
/// compiled. A process that reads much at once does not wait for that thread.
/// </remarks>
internal static class KernelChoice
{
    // The scalar kernel reads this much in a fraction of the time of that compilation.
    private const int MostScalarBytes = 256 << 10;

    // The first alert is handled before the JIT gets other work, and a program that has ended by then never pays for it.
    private const int MillisecondsBeforeCompiling = 100;

    private static volatile KernelKind _compiled = KernelKind.Scalar;
    private static long _scalarBytes;

    public static KernelKind Widest
    {
        // Naming a vector type makes a precompiled method unfit for some processors, so no caller may take this one in.
        [MethodImpl(MethodImplOptions.NoInlining)]
        get
        {
            if (Vector512.IsHardwareAccelerated)
            {
                return KernelKind.Vector512;
            }

            if (Vector256.IsHardwareAccelerated)
            {
                return KernelKind.Vector256;
            }

            return Vector128.IsHardwareAccelerated ? KernelKind.Vector128 : KernelKind.Scalar;
        }
    }

    // Enough tags for the predicted reader to be called.
    private static ReadOnlySpan<byte> Exercise =>
        """<Report xmlns="http://xml.kishou.go.jp/jmaxml1/"><Control><Title>試験</Title><Status>試験</Status></Control>"""u8
        + """<!-- It is only parsed. --></Report>"""u8;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static KernelKind For(int length) =>
        _compiled is not KernelKind.Scalar and var kernel ? kernel : WhileStarting(length);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static KernelKind WhileStarting(int length)
    {
        long bytes = Interlocked.Add(ref _scalarBytes, length + 1L);
        if (!RuntimeFeature.IsDynamicCodeCompiled || bytes > MostScalarBytes)
        {
            return _compiled = Widest;
        }

        if (bytes == length + 1L)
        {
            StartCompiling();
        }

        return KernelKind.Scalar;
    }

    private static void StartCompiling()
    {
        try
        {
            new Thread(Compile) { IsBackground = true }.UnsafeStart();
        }
        catch (Exception fault) when (fault is OutOfMemoryException or ThreadStartException or PlatformNotSupportedException)
        {
            // The kernel is then compiled by the parse that passes the limit.
        }
    }

    private static void Compile()
    {
        Thread.Sleep(MillisecondsBeforeCompiling);
        if (_compiled == KernelKind.Scalar)
        {
            using var parser = new TelegramParser(new() { Kernel = Widest });
            _ = parser.TryParse(Exercise, out _, out _);
            _compiled = Widest;
        }
    }
}
