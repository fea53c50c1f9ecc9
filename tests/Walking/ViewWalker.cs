using System.Reflection;
using System.Reflection.Emit;

namespace JmaFast.TestSupport;

/// <summary>Reads every property of every view under a report, as a user's code would.</summary>
/// <remarks>Reflection cannot call members of ref structs, so the calls are emitted once, as IL, from the views' public properties.</remarks>
internal static class ViewWalker
{
    private static readonly Dictionary<Type, DynamicMethod> Methods = [];
    private static readonly Action<ValueSink, Report> Root = WalkerOf(typeof(Report)).CreateDelegate<Action<ValueSink, Report>>();

    public static void Walk(Report report, ValueSink sink) => Root(sink, report);

    private static DynamicMethod WalkerOf(Type view)
    {
        if (Methods.TryGetValue(view, out DynamicMethod? method))
        {
            return method;
        }

        Methods[view] = method = new DynamicMethod("Walk" + view.Name, null, [typeof(ValueSink), view], typeof(ViewWalker).Module, skipVisibility: true) { InitLocals = false };
        ILGenerator il = method.GetILGenerator();
        foreach (PropertyInfo property in view.GetProperties().Where(property => property.Name != "Exists"))
        {
            il.Emit(OpCodes.Ldarga_S, (byte)1);
            il.Emit(OpCodes.Call, property.GetMethod!);
            Consume(il, property.PropertyType);
        }

        il.Emit(OpCodes.Ret);
        return method;
    }

    // Takes the value on top of the stack.
    private static void Consume(ILGenerator il, Type type)
    {
        LocalBuilder value = il.DeclareLocal(type);
        Label done = il.DefineLabel();
        il.Emit(OpCodes.Stloc, value);
        if (type.GetMethod("GetEnumerator") is { } start)
        {
            LocalBuilder items = il.DeclareLocal(start.ReturnType);
            PropertyInfo current = start.ReturnType.GetProperty("Current")!;
            Label next = il.DefineLabel();
            Call(il, value, start);
            il.Emit(OpCodes.Stloc, items);
            il.MarkLabel(next);
            Call(il, items, start.ReturnType.GetMethod("MoveNext")!);
            il.Emit(OpCodes.Brfalse, done);
            Call(il, items, current.GetMethod!);
            Consume(il, current.PropertyType);
            il.Emit(OpCodes.Br, next);
        }
        else
        {
            if (type.GetProperty("Exists") is { } exists)
            {
                Call(il, value, exists.GetMethod!);
                il.Emit(OpCodes.Brfalse, done);
            }

            il.Emit(OpCodes.Ldarg_0);
            il.Emit(OpCodes.Ldloc, value);
            il.Emit(OpCodes.Call, type.IsEnum ? typeof(ValueSink).GetMethod(nameof(ValueSink.AddEnum))!
                : type.IsByRefLike && type != typeof(Utf8Text) ? WalkerOf(type)
                : typeof(ValueSink).GetMethod(nameof(ValueSink.Add), [type])!);
        }

        il.MarkLabel(done);
    }

    private static void Call(ILGenerator il, LocalBuilder target, MethodInfo method)
    {
        il.Emit(OpCodes.Ldloca, target);
        il.Emit(OpCodes.Call, method);
    }
}
