using System.Reflection;
using System.Runtime.CompilerServices;

namespace JmaFast.Broadcast.Tests;

/// <summary>
/// Weighs all that an object keeps alive. Unlike the size of the heap, this does not change when a pool is trimmed
/// or another test runs.
/// </summary>
internal static class ObjectGraph
{
    private const BindingFlags OwnFields =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
    private const int HeaderSize = 16;

    /// <summary>The bytes of every object that can be reached from the root, without padding.</summary>
    public static long BytesOf(object root)
    {
        var seen = new HashSet<object>(ReferenceEqualityComparer.Instance);
        var waiting = new Stack<object>([root]);
        long bytes = 0;
        while (waiting.TryPop(out object? each))
        {
            // The runtime's descriptions of types lead to its caches.
            if (each is not MemberInfo && seen.Add(each))
            {
                bytes += HeaderSize + SizeOf(each);
                foreach (object next in ReferencesIn(each))
                {
                    waiting.Push(next);
                }
            }
        }

        return bytes;
    }

    private static long SizeOf(object value) => value switch
    {
        string text => sizeof(char) * text.Length,
        Array array => array.LongLength * RuntimeHelpers.SizeOf(array.GetType().GetElementType()!.TypeHandle),
        _ => FieldsOf(value.GetType()).Sum(field => RuntimeHelpers.SizeOf(field.FieldType.TypeHandle)),
    };

    private static IEnumerable<object> ReferencesIn(object value) => value is Array array
        ? array.Cast<object?>().SelectMany(item => ReferencesInSlot(array.GetType().GetElementType()!, item))
        : FieldsOf(value.GetType()).SelectMany(field => ReferencesInSlot(field.FieldType, field.GetValue(value)));

    private static IEnumerable<object> ReferencesInSlot(Type declared, object? value)
    {
        if (value is null || declared.IsPrimitive || declared.IsPointer)
        {
            return [];
        }

        return declared.IsValueType ? ReferencesIn(value) : [value];
    }

    private static IEnumerable<FieldInfo> FieldsOf(Type? type) =>
        type is null ? [] : type.GetFields(OwnFields).Concat(FieldsOf(type.BaseType));
}
