using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using JmaFast.CompilerServices;
using JmaFast.Parsing;

namespace JmaFast.Json;

/// <summary>Writes an element of a dictionary type as an object, its keys in the dictionary's order.</summary>
/// <remarks>This part writes an element whose rows are in that order already, as nearly all are, in one walk over them.</remarks>
internal readonly ref partial struct ElementWriter
{
    private readonly Node _root;
    private readonly TelegramIndex _index;
    private readonly ref byte _document;
    private readonly JsonLayout?[] _layouts;
    private readonly JsonSink _json;
    private readonly bool _mayHaveStrayText;

    private ElementWriter(Node root, JsonSink json)
    {
        _root = root;
        _index = root.Index;
        _document = ref MemoryMarshal.GetReference(root.Document);
        _layouts = JsonLayout.Of(_index.Schema);
        _json = json;
        _mayHaveStrayText = StrayText.MayBeIn(_index, root.Document, root.RowNumber);
    }

    public static void Write(TelegramElement element, JsonSink json)
    {
        if (element.Exists)
        {
            new ElementWriter(element.Node, json).Write(element);
        }
        else
        {
            json.Flag(null);
        }
    }

    private void Write(TelegramElement element)
    {
        if (!element.IsKnown)
        {
            WriteXml(element);
        }
        else if (element.IsNil)
        {
            _json.Flag(null);
        }
        else if (element.Type is not null)
        {
            WriteObject(ref _index.RowAt(element.Node.RowNumber));
        }
        else
        {
            ValueWriter.Write(element.Node.Text.Raw, _index.Schema.MemberOf(element.Node.Member).Value!.Kind, _json);
        }
    }

    private void WriteObject(ref Row row)
    {
        int type = _index.Schema.MemberEntries[row.Member].Type;
        JsonLayout layout = _layouts[type] ??= new JsonLayout(_index.Schema.TypeOf(type));
        _json.StartObject();
        if (IsInOrder(ref row, layout))
        {
            WriteInOrder(ref row, layout);
        }
        else
        {
            WriteInAnyOrder(ref row, layout);
        }

        _json.EndObject();
    }

    /// <summary>Whether an element holds only what its members can say, with its children in the dictionary's order.</summary>
    private bool IsInOrder(ref Row parent, JsonLayout layout)
    {
        bool isContainer = (parent.Flags & RowFlags.Container) != 0;
        int previous = 0;
        ref Row end = ref Row.After(ref parent);
        for (ref Row row = ref Unsafe.Add(
            ref parent, 1); Unsafe.IsAddressLessThan(ref row, ref end); row = ref Row.After(ref row))
        {
            if (row.Member == Schema.UnknownMember)
            {
                return false;
            }

            if ((row.Flags & RowFlags.Attribute) == 0)
            {
                JsonMember member = layout.Members[row.Member - layout.FirstMember];
                if (!isContainer
                    || (row.Flags & RowFlags.Nil) != 0
                    || row.Member < previous
                    || (row.Member == previous && !member.IsArray)
                    || (member.Kind is not null && row.Extent != Row.Bytes))
                {
                    return false;
                }

                previous = row.Member;
            }
        }

        return !layout.HasChoice && !(isContainer && _mayHaveStrayText);
    }

    private void WriteInOrder(ref Row parent, JsonLayout layout)
    {
        ReadOnlySpan<JsonMember> attributes = parent.AttributeBits == 0 ? default : layout.Attributes;
        ref Row end = ref Row.After(ref parent);
        for (ref Row row = ref Unsafe.Add(ref parent, 1); Unsafe.IsAddressLessThan(ref row, ref end);)
        {
            if ((row.Flags & RowFlags.Attribute) != 0)
            {
                row = ref Unsafe.Add(ref row, 1);
                continue;
            }

            JsonMember member = layout.Members[row.Member - layout.FirstMember];
            attributes = attributes.IsEmpty ? attributes : WriteAttributesBefore(member.Id, ref parent, attributes);
            _json.Key(member.Key);
            if (member.IsArray)
            {
                _json.StartArray();
            }

            for (; Unsafe.IsAddressLessThan(ref row, ref end) && row.Member == member.Id; row = ref Row.After(ref row))
            {
                if (member.Kind is { } kind)
                {
                    ValueWriter.Write(_index.TextOf(ref _document, ref row), kind, _json);
                }
                else
                {
                    WriteObject(ref row);
                }
            }

            if (member.IsArray)
            {
                _json.EndArray();
            }
        }

        WriteAttributesBefore(int.MaxValue, ref parent, attributes);
        if (layout.Type.Content is { } content)
        {
            _json.Key(layout.TextKey);
            ValueWriter.Write(_index.TextOf(ref _document, ref parent), content.Kind, _json);
        }
    }

    /// <summary>Writes those of some attributes that are present and come before a member, and gives the rest.</summary>
    private ReadOnlySpan<JsonMember> WriteAttributesBefore(
        int member, scoped ref Row element, ReadOnlySpan<JsonMember> attributes)
    {
        for (; attributes is [var attribute, ..] && attribute.Id < member; attributes = attributes[1..])
        {
            if ((element.AttributeBits & Row.AttributeBitOf(attribute.Id)) != 0
                && MemberLookup.FindText(ref element, attribute.Id, _index, ref _document) is var text
                && !Unsafe.IsNullRef(ref MemoryMarshal.GetReference(text)))
            {
                _json.Key(attribute.Key);
                ValueWriter.Write(text, attribute.Kind.GetValueOrDefault(), _json);
            }
        }

        return attributes;
    }
}
