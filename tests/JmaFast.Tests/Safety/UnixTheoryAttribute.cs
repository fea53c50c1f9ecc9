namespace JmaFast.Tests.Safety;

/// <summary>A theory that needs guard pages.</summary>
internal sealed class UnixTheoryAttribute : TheoryAttribute
{
    public UnixTheoryAttribute() => Skip = OperatingSystem.IsWindows() ? "Guard pages are made with mprotect." : null;
}
