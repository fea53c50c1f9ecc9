using System.IO.Compression;
using System.Runtime.CompilerServices;

namespace JmaFast.Cli;

/// <summary>Reads a file, or standard input, into one outcome for each telegram.</summary>
/// <param name="input">Standard input.</param>
/// <param name="results">What makes the outcomes.</param>
/// <param name="pace">What makes each telegram wait for its turn, if anything does.</param>
internal sealed class FileReader(Stream input, Results results, Pace? pace)
{
    private volatile bool _lastTelegramWasPrinted;

    public async IAsyncEnumerable<Outcome> ReadAsync(string file, [EnumeratorCancellation] CancellationToken cancellation)
    {
        (FileStream? stream, bool isStore, ZipFolder? zip,
            string? failure) = file == InputFiles.StandardInput ? default : Open(file);
        if (failure is not null)
        {
            yield return Outcome.Failure($"{file}: {failure}");
            yield break;
        }

        await using (stream)
        {
            IAsyncEnumerable<Outcome> outcomes = (isStore, zip) switch
            {
                (true, _) => ReadStoreAsync(file, cancellation),
                (_, not null) => ReadZipAsync(file, zip, cancellation),
                _ => ReadTelegramsAsync(file, stream ?? input, isInZip: false, cancellation),
            };
            await foreach (Outcome outcome in outcomes)
            {
                yield return outcome;
            }
        }
    }

    /// <summary>Opens a file and, where it is a zip of many, its directory. That way the zip may have any size.</summary>
    private static (FileStream? Stream, bool IsStore, ZipFolder? Zip, string? Failure) Open(string file)
    {
        FileStream? stream = null;
        try
        {
            stream = InputFiles.Open(file);
            bool isStore = StoreInput.IsStore(stream);
            ZipFolder? zip = stream.CanSeek && !isStore ? ZipFolder.Open(stream) : null;
            if (zip is { HasOneFile: true })
            {
                zip.Dispose();
                (zip, stream.Position) = (null, 0);
            }

            return (stream, isStore, zip, null);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            stream?.Dispose();
            return (null, false, null, InputFiles.CauseOf(exception, file));
        }
    }

    /// <summary>
    /// Opens a zip that the parser refused, if the reason may be that it holds many files, or a file of many telegrams.
    /// </summary>
    private static ZipFolder? OpenRefusedZip(ReadOnlyMemory<byte> bytes, TelegramErrorKind error)
    {
        bool mayHoldMany =
            error is TelegramErrorKind.BadCompression or TelegramErrorKind.MalformedXml && ZipFolder.HasSignature(bytes.Span);
        return mayHoldMany ? ZipFolder.Open(new MemoryStream(bytes.ToArray())) : null;
    }

    private async IAsyncEnumerable<Outcome> ReadTelegramsAsync(
        string name,
        Stream stream,
        bool isInZip,
        [EnumeratorCancellation] CancellationToken cancellation,
        bool hasTestFlag = false)
    {
        await using var reader = new TelegramReader(stream, leaveOpen: true) { CountsLines = true };
        string? failure;
        for (bool isEmpty = true; ; isEmpty = false)
        {
            try
            {
                if (!await reader.ReadAsync(cancellation))
                {
                    failure = isEmpty ? $"{name}:1:1: The input is empty." : null;
                    break;
                }
            }
            catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
            {
                failure = $"{name}: {exception.Message}";
                break;
            }

            // The telegrams in a store lie in pieces, and without their test flags.
            if (isEmpty && reader.CurrentBytes.Span.StartsWith(StoreInput.Signature))
            {
                failure = $"{name}: This is a receiver's store, which can be read only as a plain file. Give its path.";
                break;
            }

            if (pace is not null)
            {
                reader.TryGetReport(out Report due, out _);
                await foreach (Outcome meanwhile in pace.WaitAsync(pace.WaitFor(due, _lastTelegramWasPrinted), cancellation))
                {
                    yield return meanwhile;
                }
            }

            reader.TryGetReport(out Report report, out TelegramError error);

            // A zip of many inside another is not opened, so that nesting cannot multiply the work.
            if (!isInZip && OpenRefusedZip(reader.CurrentBytes, error.Kind) is { } zip)
            {
                _lastTelegramWasPrinted = false;
                await foreach (Outcome inner in ReadZipAsync(name, zip, cancellation))
                {
                    yield return inner;
                }

                continue;
            }

            Outcome outcome =
                results.OutcomeOf(
                    report,
                    error,
                    new TelegramSource(name, reader.CurrentBytes) { Start = reader.CurrentStart, HasTestFlag = hasTestFlag });
            _lastTelegramWasPrinted = !outcome.Output.IsEmpty;
            yield return outcome;
        }

        if (failure is not null)
        {
            yield return Outcome.Failure(failure);
        }
    }

    private async IAsyncEnumerable<Outcome> ReadStoreAsync(string path, [EnumeratorCancellation] CancellationToken cancellation)
    {
        foreach ((Hosting.StoredItem? item, string? failure) in StoreInput.Read(path))
        {
            if (item is not { Action: null })
            {
                yield return item?.Action is { } action ? results.OutcomeOf(action) : Outcome.Failure($"{path}: {failure}");
                continue;
            }

            using var bytes = new MemoryStream(item.Bytes.ToArray());
            await foreach (Outcome outcome in ReadTelegramsAsync(
                $"{path}/{item.Id}", bytes, isInZip: false, cancellation, item.HasTestFlag))
            {
                yield return outcome;
            }
        }
    }

    private async IAsyncEnumerable<Outcome> ReadZipAsync(
        string name, ZipFolder zip, [EnumeratorCancellation] CancellationToken cancellation)
    {
        using (zip)
        {
            bool isEmpty = true;
            foreach (ZipArchiveEntry file in zip.Files)
            {
                cancellation.ThrowIfCancellationRequested();
                using MemoryStream? content = ZipFolder.Extract(file, out string? failure);
                isEmpty &= content is null && failure is null;
                if (failure is not null)
                {
                    yield return Outcome.Failure($"{name}/{file.FullName}: {failure}");
                }
                else if (content is not null)
                {
                    await foreach (Outcome outcome in ReadTelegramsAsync(
                        $"{name}/{file.FullName}", content, isInZip: true, cancellation))
                    {
                        yield return outcome;
                    }
                }
            }

            if (isEmpty)
            {
                yield return Outcome.Failure($"{name}: The zip holds no telegram file.");
            }
        }
    }
}
