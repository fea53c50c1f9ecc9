using System.Reflection;
using System.Reflection.Emit;

namespace JmaFast.TestSupport;

/// <summary>Reads every dictionary member of every view under a report, as a user's code would.</summary>
/// <remarks>
/// Reflection cannot call members of ref structs, so the calls are emitted once, as IL, from the views' public properties.
/// </remarks>
internal static class ViewWalker
{
    public static void Walk<TSink>(Report report, TSink sink)
        where TSink : class, IValueSink => For<TSink>.Root(sink, report);

    // Some views also have hand-written properties that say what a value means. Those have types of their own.
    private static bool IsDictionaryMember(PropertyInfo property) => property.PropertyType switch
    {
        { IsEnum: true } => property.DeclaringType!.GetProperty(property.Name + "Text") is not null,
        { IsGenericType: true } type when Nullable.GetUnderlyingType(type) is { } scalar =>
            typeof(IValueSink).GetMethod(nameof(IValueSink.Add), [scalar]) is not null,
        { IsGenericType: true } type =>
            type.GetGenericTypeDefinition() == typeof(ViewList<>) || type.GetGenericTypeDefinition() == typeof(ValueList<>),
        var type => type == typeof(ReportBody) || type.GetInterface("IView`1") is not null,
    };

    // A dynamic assembly, unlike a DynamicMethod, is compiled in tiers as a user's code is.
    private static class For<TSink>
    {
        private static readonly Dictionary<Type, MethodBuilder> Methods = [];
        private static readonly TypeBuilder Walkers =
            AssemblyBuilder.DefineDynamicAssembly(new AssemblyName("Walkers"), AssemblyBuilderAccess.Run)
                .DefineDynamicModule("Walkers")
                .DefineType("Walkers");

        public static Action<TSink, Report> Root { get; } = Build();

        private static Action<TSink, Report> Build()
        {
            string root = WalkerOf(typeof(Report)).Name;
            return Walkers.CreateType().GetMethod(root)!.CreateDelegate<Action<TSink, Report>>();
        }

        private static MethodBuilder WalkerOf(Type view)
        {
            if (Methods.TryGetValue(view, out MethodBuilder? method))
            {
                return method;
            }

            Methods[view] = method = Walkers.DefineMethod(
                $"Walk{view.Name}{Methods.Count}",
                MethodAttributes.Public | MethodAttributes.Static,
                null,
                [typeof(TSink), view]);
            ILGenerator il = method.GetILGenerator();
            LocalBuilder self = il.DeclareLocal(view);
            il.Emit(OpCodes.Ldarg_1);
            il.Emit(OpCodes.Stloc, self);
            foreach (PropertyInfo property in view.GetProperties().Where(IsDictionaryMember))
            {
                Call(il, self, property.GetMethod!);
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
                if ((type.GetProperty("Exists") ?? type.GetProperty("HasValue")) is { } exists)
                {
                    Call(il, value, exists.GetMethod!);
                    il.Emit(OpCodes.Brfalse, done);
                }

                Pass(il, value);
            }

            il.MarkLabel(done);
        }

        private static void Pass(ILGenerator il, LocalBuilder value)
        {
            Type type = value.LocalType;
            il.Emit(OpCodes.Ldarg_0);
            if (Nullable.GetUnderlyingType(type) is { } scalar)
            {
                Call(il, value, type.GetMethod("GetValueOrDefault", [])!);
                il.Emit(OpCodes.Call, typeof(TSink).GetMethod(nameof(IValueSink.Add), [scalar])!);
            }
            else if (type.IsEnum || type == typeof(Utf8Text))
            {
                il.Emit(OpCodes.Ldloc, value);
                il.Emit(
                    OpCodes.Call,
                    type.IsEnum
                        ? typeof(TSink).GetMethod(nameof(IValueSink.AddEnum))!
                        : typeof(TSink).GetMethod(nameof(IValueSink.Add), [type])!);
            }
            else
            {
                il.Emit(OpCodes.Ldloc, value);
                il.Emit(OpCodes.Call, WalkerOf(type));
            }
        }

        private static void Call(ILGenerator il, LocalBuilder target, MethodInfo method)
        {
            il.Emit(OpCodes.Ldloca, target);
            il.Emit(OpCodes.Call, method);
        }
    }
}
