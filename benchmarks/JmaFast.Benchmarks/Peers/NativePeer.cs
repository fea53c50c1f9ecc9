using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using JmaFast.TestSupport;

namespace JmaFast.Benchmarks;

/// <summary>
/// A parser in another language, called through a small shim that is compiled where Debian's packages for it are installed.
/// </summary>
/// <param name="Name">The parser's name.</param>
/// <param name="Needs">Those packages.</param>
/// <param name="Shim">The shim's file. It exports <c>shim_parse</c> and <c>shim_count_elements</c>.</param>
/// <param name="Flags">What the compiler needs besides.</param>
internal sealed unsafe record NativePeer(string Name, string Needs, string Shim, params string[] Flags)
{
    public static NativePeer Pugixml { get; } = new("pugixml", "g++ and libpugixml-dev", "pugixml_shim.cpp", "-lpugixml");

    public static NativePeer[] All { get; } =
    [
        Pugixml,
        new("RapidXml", "g++ and librapidxml-dev", "rapidxml_shim.cpp"),
        new("Expat", "g++ and libexpat1-dev", "expat_shim.cpp", "-lexpat"),
        new("quick-xml", "cargo and librust-quick-xml-dev", "quick_xml_shim/Cargo.toml"),
    ];

    /// <summary>Empty where it cannot be built.</summary>
    public Side[] Sides => field ??= Build() is { } library ? [new(Name, telegrams => Prepare(library, telegrams))] : [];

    private static Action Prepare(string path, byte[][] telegrams)
    {
        nint library = NativeLibrary.Load(path);
        (nint parse, nint countElements) =
            (NativeLibrary.GetExport(library, "shim_parse"), NativeLibrary.GetExport(library, "shim_count_elements"));
        return Parsers.Checked(
            telegrams, bytes => Parse(bytes) ? ((delegate* unmanaged<int>)countElements)() : 0, bytes => Parse(bytes));

        bool Parse(byte[] telegram)
        {
            fixed (byte* bytes = telegram)
            {
                return ((delegate* unmanaged<byte*, int, int>)parse)(bytes, telegram.Length) != 0;
            }
        }
    }

    private static bool Run(string program, string[] args)
    {
        try
        {
            using Process compiler = Process.Start(new ProcessStartInfo(program, args) { RedirectStandardError = true })!;
            compiler.StandardError.ReadToEnd();
            compiler.WaitForExit();
            return compiler.ExitCode == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }

    private string? Build()
    {
        string source = Repository.PathOf($"benchmarks/JmaFast.Benchmarks/Peers/{Shim}");
        string folder = Directory.CreateDirectory(Repository.PathOf($"artifacts/benchmarks/{Name}")).FullName;
        if (Path.GetExtension(Shim) == ".cpp")
        {
            string library = Path.Combine(folder, "libshim.so");
            return Run("g++", ["-O3", "-shared", "-fPIC", source, .. Flags, "-o", library]) ? library : null;
        }

        // Cargo writes its lock file beside the manifest, so it builds a copy. The crates are those that Debian has installed.
        foreach (string file in Directory.GetFiles(Path.GetDirectoryName(source)!))
        {
            File.Copy(file, Path.Combine(folder, Path.GetFileName(file)), overwrite: true);
        }

        string[] debian =
        [
            "--config",
            "source.crates-io.replace-with='debian'",
            "--config",
            "source.debian.directory='/usr/share/cargo/registry'",
        ];
        return Run("cargo", ["build", "--release", "--offline", "--manifest-path", Path.Combine(folder, "Cargo.toml"), .. debian])
            ? Path.Combine(folder, "target/release/libshim.so")
            : null;
    }
}
