using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace JmaFast.Cli;

/// <summary>
/// Loads the assemblies of the installed ASP.NET Core runtime when they are first needed, which is for <c>serve</c> and for NATS.
/// </summary>
/// <remarks>
/// The project file takes that framework out of the tool's runtimeconfig.json. Listed there, it would make every command start
/// about 2 ms later, and keep every command from starting on a machine that has only the .NET runtime.
/// </remarks>
internal static class WebFramework
{
    public const string Missing =
        "This needs the ASP.NET Core runtime, in the same version as the .NET runtime. It comes with the .NET SDK.";

    private static int _isHooked;

    public static void LoadOnDemand()
    {
        if (RuntimeFeature.IsDynamicCodeSupported && Interlocked.Exchange(ref _isHooked, 1) == 0)
        {
            AssemblyLoadContext.Default.Resolving += Load;
        }
    }

    /// <summary>Whether an exception says that one of the framework's assemblies could not be found.</summary>
    public static bool IsMissing(Exception fault) =>
        fault.GetBaseException() is FileNotFoundException { FileName: { } name }
        && (name.StartsWith("Microsoft.AspNetCore", StringComparison.Ordinal)
            || name.StartsWith("Microsoft.Extensions.", StringComparison.Ordinal));

    /// <summary>
    /// The framework's folder beside a runtime's own: that of the same version, or else of the newest patch. It is
    /// null if there is none.
    /// </summary>
    public static string? FolderBeside(string runtimeFolder)
    {
        var runtime = new DirectoryInfo(runtimeFolder);
        var versions = new DirectoryInfo(Path.Combine(runtime.FullName, "..", "..", "Microsoft.AspNetCore.App"));
        return !versions.Exists ? null : versions.EnumerateDirectories($"{string.Join('.', runtime.Name.Split('.').Take(2))}.*")
            .MaxBy(
                folder => (folder.Name == runtime.Name,
                    Version.TryParse(folder.Name, out Version? version) ? version : new Version()))?.FullName;
    }

    [UnconditionalSuppressMessage(
        "Trimming", "IL2026", Justification = "A trimmed program has its own copy of the framework, and never gets here.")]
    private static Assembly? Load(AssemblyLoadContext context, AssemblyName name) =>
        FolderBeside(RuntimeEnvironment.GetRuntimeDirectory()) is { } folder
            && Path.Combine(folder, $"{name.Name}.dll") is var path
            && File.Exists(path)
            ? context.LoadFromAssemblyPath(path)
            : null;
}
