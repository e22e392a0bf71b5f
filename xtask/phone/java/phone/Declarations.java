package phone;

import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;

/** Prints each public member of the named classes in the JVM's notation, for the comparison with Android's own. */
public final class Declarations {
    public static void main(String[] names) throws ClassNotFoundException {
        for (String name : names) {
            Class<?> type = Class.forName(name, false, Declarations.class.getClassLoader());
            if (type.isAnnotationPresent(Internal.class)) {
                continue;
            }
            for (Field field : type.getDeclaredFields()) {
                print(field, field.getName() + ":" + field.getType().descriptorString());
            }
            for (Method method : type.getDeclaredMethods()) {
                print(method, method.getName() + signature(method.getReturnType(), method));
            }
            for (Constructor<?> constructor : type.getDeclaredConstructors()) {
                // The compiler adds one that takes nothing.
                if (constructor.getParameterCount() > 0) {
                    print(constructor, "<init>" + signature(void.class, constructor));
                }
            }
        }
    }

    private static String signature(Class<?> result, Executable executable) {
        return MethodType.methodType(result, executable.getParameterTypes()).toMethodDescriptorString();
    }

    private static <M extends AccessibleObject & Member> void print(M member, String description) {
        int modifiers = member.getModifiers();
        if (Modifier.isPublic(modifiers) && !member.isSynthetic() && !member.isAnnotationPresent(Internal.class)) {
            String kind = Modifier.isStatic(modifiers) ? "static " : "";
            System.out.println(kind + member.getDeclaringClass().getName().replace('.', '/') + "." + description);
        }
    }
}
