package io.akelab.lab.files;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.EnumDescriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Duration;
import io.akelab.runtime.config.Names;
import java.math.BigInteger;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** One value of a protobuf field as text, the same in files, in options and in results. */
public final class FieldText {
    private static final Pattern WORD_BREAK = Pattern.compile("(?<=[a-z0-9])(?=[A-Z])");
    private static final Pattern WHOLE = Pattern.compile("-?[0-9][0-9_]{0,30}");
    private static final Pattern WHOLE_HEX = Pattern.compile("0[xX]\\p{XDigit}{1,16}");
    private static final Pattern DECIMAL =
            Pattern.compile("-?([0-9]{1,18}(\\.[0-9]*)?|\\.[0-9]+)([eE][-+]?[0-9]{1,2})?");

    private FieldText() {}

    /** Whether a value of the field is written as one word, rather than as fields of its own. */
    public static boolean isScalar(FieldDescriptor field) {
        return field.getJavaType() != FieldDescriptor.JavaType.MESSAGE || isDuration(field);
    }

    public static boolean isDuration(FieldDescriptor field) {
        return field.getJavaType() == FieldDescriptor.JavaType.MESSAGE
                && field.getMessageType().equals(Duration.getDescriptor());
    }

    /** Throws an {@link IllegalArgumentException} that says what was expected. */
    public static Object parse(FieldDescriptor field, String text) {
        return switch (field.getJavaType()) {
            case STRING -> text;
            case BOOLEAN -> truth(text);
            case INT ->
                Integer.valueOf(whole(text, isUnsigned(field), Integer.SIZE).intValue());
            case LONG -> Long.valueOf(whole(text, isUnsigned(field), Long.SIZE).longValue());
            case FLOAT -> Float.valueOf((float) decimal(text));
            case DOUBLE -> Double.valueOf(decimal(text));
            case ENUM -> constant(field.getEnumType(), text);
            case BYTE_STRING -> octets(text);
            case MESSAGE -> Durations.parse(text);
        };
    }

    public static String format(FieldDescriptor field, Object value) {
        if (value instanceof EnumValueDescriptor constant) {
            return name(constant);
        } else if (value instanceof ByteString bytes) {
            return HexFormat.of().formatHex(bytes.toByteArray());
        } else if (value instanceof Duration duration) {
            return Durations.format(duration);
        } else if (value instanceof Integer number && isUnsigned(field)) {
            return Integer.toUnsignedString(number);
        } else if (value instanceof Long number && isUnsigned(field)) {
            return Long.toUnsignedString(number);
        }
        return value.toString();
    }

    /** An enum's values as users write them, without the one that stands for no choice. */
    public static List<String> choices(EnumDescriptor type) {
        return type.getValues().stream()
                .filter(constant -> constant.getNumber() != 0)
                .map(constant -> name(constant).replace('_', '-'))
                .toList();
    }

    /** {@code SpendNh} as {@code spend_nh}. */
    public static String snakeCase(String name) {
        return WORD_BREAK.matcher(name).replaceAll("_").toLowerCase(Locale.ROOT);
    }

    private static String name(EnumValueDescriptor constant) {
        String prefix = snakeCase(constant.getType().getName()) + "_";
        String name = constant.getName().toLowerCase(Locale.ROOT);
        return name.startsWith(prefix) ? name.substring(prefix.length()) : name;
    }

    private static EnumValueDescriptor constant(EnumDescriptor type, String text) {
        String wanted = text.toLowerCase(Locale.ROOT).replace('-', '_');
        return type.getValues().stream()
                .filter(constant -> name(constant).equals(wanted))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(Names.unknown("value", text, choices(type))));
    }

    /** Throws an {@link IllegalArgumentException} for anything but a word for yes or no. */
    public static Boolean truth(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw new IllegalArgumentException("expected true or false, found " + Names.quote(text));
        };
    }

    private static BigInteger whole(String text, boolean unsigned, int bits) {
        boolean hex = WHOLE_HEX.matcher(text).matches();
        if (!hex && !WHOLE.matcher(text).matches()) {
            throw new IllegalArgumentException("expected a whole number, found " + Names.quote(text));
        }
        BigInteger number = hex ? new BigInteger(text.substring(2), 16) : new BigInteger(text.replace("_", ""));
        BigInteger limit = BigInteger.ONE.shiftLeft(unsigned ? bits : bits - 1);
        BigInteger least = unsigned ? BigInteger.ZERO : limit.negate();
        if (number.compareTo(least) < 0) {
            throw new IllegalArgumentException("expected " + least + " or more, found " + Names.quote(text));
        }
        if (number.compareTo(limit) >= 0) {
            throw new IllegalArgumentException("expected a number below " + limit + ", found " + Names.quote(text));
        }
        return number;
    }

    private static double decimal(String text) {
        if (!DECIMAL.matcher(text).matches()) {
            throw new IllegalArgumentException("expected a number, found " + Names.quote(text));
        }
        return Double.parseDouble(text);
    }

    private static ByteString octets(String text) {
        if (text.length() % 2 != 0 || !text.chars().allMatch(HexFormat::isHexDigit)) {
            throw new IllegalArgumentException("expected pairs of hex digits");
        }
        return ByteString.copyFrom(HexFormat.of().parseHex(text));
    }

    private static boolean isUnsigned(FieldDescriptor field) {
        return switch (field.getType()) {
            case UINT32, UINT64, FIXED32, FIXED64 -> true;
            default -> false;
        };
    }
}
