using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using JmaFast.Validation;

namespace JmaFast.Writing;

// Errors. Each names its path, and abandons the document, so that no part of it can be sent.
internal sealed partial class DocumentWriter
{
    private static string Step(string name, int ordinal) =>
        ordinal > 1 ? string.Create(CultureInfo.InvariantCulture, $"{name}[{ordinal}]") : name;

    /// <param name="cause">A sentence.</param>
    /// <param name="lastStep">
    /// The child or attribute of the innermost open element that is at fault; null for that element itself.
    /// </param>
    [DoesNotReturn, MethodImpl(MethodImplOptions.NoInlining)]
    public void Fail(string cause, string? lastStep = null)
    {
        var path = new StringBuilder();
        foreach (OpenElement element in _open.AsSpan(0, _depth + 1))
        {
            ReadOnlySpan<byte> name = _builder.Xml.Items.AsSpan(element.NameStart, element.NameLength);
            path.Append('/').Append(Step(Printable.Of(name[(name.IndexOf((byte)':') + 1)..]), element.Ordinal));
        }

        path.Append(lastStep is null ? "" : "/" + Printable.Of(Encoding.UTF8.GetBytes(lastStep)));
        _depth = NoDocument;
        throw new TelegramWriteException(path.Length == 0 ? "/" : path.ToString(), cause);
    }

    // The messages are put together here, so that the methods that write need no room for that on their stack.
    [DoesNotReturn, MethodImpl(MethodImplOptions.NoInlining)]
    private void FailAtAttribute(string cause, string name) => Fail(cause, "@" + name);

    [DoesNotReturn, MethodImpl(MethodImplOptions.NoInlining)]
    private void FailAsTooDeep() => Fail($"Elements may nest only {_open.Length} deep.");

    [DoesNotReturn, MethodImpl(MethodImplOptions.NoInlining)]
    private void FailAsOutOfOrder(ref OpenElement parent, MemberPlan member, string name) =>
        Fail($"The dictionary puts {member} before {parent.Type.Members[parent.Place]}, which has already been written.", name);

    [DoesNotReturn, MethodImpl(MethodImplOptions.NoInlining)]
    private void FailAsTooMany(MemberPlan member, string name, int ordinal) =>
        Fail($"The dictionary allows {member} only {Validator.Times(member.MaxOccurs)}.", Step(name, ordinal));

    [DoesNotReturn, MethodImpl(MethodImplOptions.NoInlining)]
    private void FailAsClosed() => Fail(_depth == NoDocument
        ? "Nothing more can be written, because the telegram has been finished or has failed."
        : "A member comes too late. Its element was closed when the writer went on to this one. "
            + "Write the members in the dictionary's order.");

    [DoesNotReturn, MethodImpl(MethodImplOptions.NoInlining)]
    private void FailAsMissing(ref OpenElement parent, int nextPlace)
    {
        MemberPlan missing = parent.Type.Members[parent.Count < parent.LeastCount ? parent.Place : parent.NextRequired];
        string times = missing.MinOccurs > 1 ? $" at least {Validator.Times(missing.MinOccurs)}" : "";
        string before = nextPlace == TypePlan.End ? "" : $" before {parent.Type.Members[nextPlace]}";
        Fail($"The element is required, and must be written{times}{before}.", missing.Name);
    }
}
