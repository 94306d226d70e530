package org.mvconceal.workbench.data;

import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvconceal.sequences.InputException;

/** Chooses the proxy for an address: by Java's properties if they name one, or else by the customary variables. */
final class ProxySettings {
    private static final Pattern VARIABLE = Pattern.compile("(?i)(?:(?<scheme>\\w+)://)?"
            + "(?:(?<user>[^:]*)(?::(?<password>.*))?@)?"
            + "(?<host>[\\w.-]+|\\[[\\p{XDigit}:]+])(?::(?<port>\\d{1,5}))?/?");
    private static final Set<String> THIS_MACHINE = Set.of("localhost", "127.0.0.1", "::1");
    private static final int HTTP_PORT = 80;
    private static final int SOCKS_PORT = 1080;
    private static final int LAST_PORT = 65_535;

    /** A proxy, or {@link Proxy#NO_PROXY}, and what to answer if it asks who is there. */
    record Gateway(Proxy proxy, @Nullable PasswordAuthentication login) {
        static final Gateway DIRECT = new Gateway(Proxy.NO_PROXY, null);

        /** For messages: empty, or such as " through the proxy cache:3128". */
        String describe() {
            return proxy.address() instanceof InetSocketAddress address
                    ? " through the proxy " + address.getHostString() + ":" + address.getPort()
                    : "";
        }
    }

    private final Map<String, String> environment;

    ProxySettings(Map<String, String> environment) {
        this.environment = environment;
    }

    Gateway gatewayTo(URI address) {
        String scheme = address.getScheme().toLowerCase(Locale.ROOT);
        Proxy ofJava = ProxySelector.getDefault().select(address).get(0);
        if (ofJava.type() != Proxy.Type.DIRECT || System.getProperty(scheme + ".proxyHost") != null) {
            String user = System.getProperty(scheme + ".proxyUser");
            String password = System.getProperty(scheme + ".proxyPassword", "");
            return new Gateway(ofJava, user == null ? null : new PasswordAuthentication(user, password.toCharArray()));
        }
        return isExempt(address)
                ? Gateway.DIRECT
                : variable(scheme + "_proxy")
                        .or(() -> variable("all_proxy"))
                        .map(this::parse)
                        .orElse(Gateway.DIRECT);
    }

    /** The name under which a variable is set: in lower case, or else in upper. */
    private Optional<String> variable(String name) {
        return Stream.of(name, name.toUpperCase(Locale.ROOT))
                .filter(spelling -> !value(spelling).isEmpty())
                .findFirst();
    }

    private String value(String variable) {
        return environment.getOrDefault(variable, "").strip();
    }

    private boolean isExempt(URI address) {
        String host = address.getHost().toLowerCase(Locale.ROOT).replaceAll("[\\[\\]]", "");
        List<String> names = List.of("." + host, "." + host + ":" + address.getPort());
        String exempt = variable("no_proxy").map(this::value).orElse("").toLowerCase(Locale.ROOT);
        return THIS_MACHINE.contains(host)
                || Stream.of(exempt.split("[,\\s]+", -1))
                        .map(entry -> entry.replaceAll("^\\*?\\.|[\\[\\]]", ""))
                        .filter(entry -> !entry.isEmpty())
                        .anyMatch(entry ->
                                entry.equals("*") || names.stream().anyMatch(name -> name.endsWith("." + entry)));
    }

    /** Messages leave out the variable's value, which may hold a password. */
    private Gateway parse(String variable) {
        Matcher parts = VARIABLE.matcher(value(variable));
        if (!parts.matches() || parts.group("port") != null && Integer.parseInt(parts.group("port")) > LAST_PORT) {
            throw new InputException(variable + " is not a proxy's address; write http://HOST:PORT");
        }
        String scheme =
                parts.group("scheme") == null ? "http" : parts.group("scheme").toLowerCase(Locale.ROOT);
        boolean socks = scheme.startsWith("socks");
        if (!socks && !scheme.equals("http")) {
            throw new InputException(
                    variable + " starts with " + scheme + "://, but a proxy is reached by http:// or socks5://");
        }
        int usualPort = socks ? SOCKS_PORT : HTTP_PORT;
        int port = parts.group("port") == null ? usualPort : Integer.parseInt(parts.group("port"));
        return new Gateway(
                new Proxy(
                        socks ? Proxy.Type.SOCKS : Proxy.Type.HTTP,
                        InetSocketAddress.createUnresolved(parts.group("host"), port)),
                parts.group("user") == null
                        ? null
                        : new PasswordAuthentication(
                                unescape(parts.group("user")),
                                unescape(parts.group("password")).toCharArray()));
    }

    /** Undoes {@code %40} and the like. A plus, or a percent sign that escapes nothing, stands for itself. */
    private static String unescape(@Nullable String text) {
        return text == null
                ? ""
                : URLDecoder.decode(
                        text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8);
    }
}
