using System.Runtime.CompilerServices;
using JmaFast.CompilerServices;

namespace JmaFast.Writing;

// Attributes. Only the innermost open element can have a start tag that is still open, so one list of names serves all.
internal sealed partial class DocumentWriter
{
    // The parser counts namespace declarations as attributes, so room is left for those.
    private const int MostAttributes = 48;

    private readonly (int Start, int Length)[] _attributeNames = new (int, int)[MostAttributes];
    private int _attributeCount;
    private int _requiredAttributeCount;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Attribute(WriterCursor at, int id, scoped in TelegramValue value)
    {
        ref OpenElement element = ref Resume(at);
        Attribute(ref element, at.Addition == WriterCursor.Usual ? _members[id] : MemberOf(at, id), value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Attribute(ref OpenElement element, MemberPlan member, scoped in TelegramValue value)
    {
        if (TryStartAttribute(ref element, member.Name, member.Utf8Name, value))
        {
            member.AttributeStart.AppendTo(ref _builder.Xml);
            EndAttribute(member.Name, value);
            _requiredAttributeCount += member.MinOccurs;
        }
    }

    // False means that there is no value, and so no attribute. Otherwise a space and the name must be written next.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryStartAttribute(
        ref OpenElement element, string name, scoped ReadOnlySpan<byte> utf8Name, scoped in TelegramValue value)
    {
        if (value.Form == ValueForm.None)
        {
            return false;
        }

        if (element.Content != Content.Awaited)
        {
            FailAtAttribute("An attribute must be written before its element's value and children.", name);
        }

        if (_attributeCount > 0 && HasAttribute(utf8Name))
        {
            FailAtAttribute("The attribute has already been written.", name);
        }

        if (_attributeCount == MostAttributes)
        {
            FailAtAttribute("An element may have only 48 attributes.", name);
        }

        _attributeNames[_attributeCount++] = (_builder.Xml.Count + 1, utf8Name.Length);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndAttribute(string name, scoped in TelegramValue value)
    {
        if (!ValueText.TryAppend(value, isAttribute: true, ref _builder.Xml))
        {
            FailAtAttribute(ValueText.Refusal, name);
        }

        _builder.Xml.Add((byte)'"');
    }

    private bool HasAttribute(ReadOnlySpan<byte> name)
    {
        foreach ((int start, int length) in _attributeNames.AsSpan(0, _attributeCount))
        {
            if (length == name.Length && name.SequenceEqual(_builder.Xml.Items.AsSpan(start, length)))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndStartTag(ref OpenElement element, Content content, ReadOnlySpan<byte> ending)
    {
        if (_requiredAttributeCount < element.Type.RequiredAttributes.Length)
        {
            FailAsMissingAttribute(element.Type);
        }

        _builder.Xml.Reserve(ending.Length);
        ending.CopyTo(_builder.Xml.Items.AsSpan(_builder.Xml.Count));
        _builder.Xml.Count += ending.Length;
        element.Content = content;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void FailAsMissingAttribute(TypePlan type) => Fail(
        "The attribute is required, and must be written before its element's value and children.",
        "@" + type.RequiredAttributes.First(member => !HasAttribute(member.Utf8Name)).Name);
}
