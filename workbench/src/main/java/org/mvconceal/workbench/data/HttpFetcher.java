package org.mvconceal.workbench.data;

import java.io.IOException;
import java.io.InputStream;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.PasswordAuthentication;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mvconceal.workbench.cli.Version;
import org.mvconceal.workbench.data.FetchException.Kind;
import org.mvconceal.workbench.data.ProxySettings.Gateway;

/** One attempt at a file: follows redirects, each through its own proxy, and checks what comes. */
final class HttpFetcher {
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final Set<Integer> BUSY = Set.of(408, 429, 500, 502, 503, 504);
    private static final int MOST_REDIRECTS = 10;
    private static final int LAST_PORT = 65_535;

    static {
        // Unless told so, Java gives no password to the proxy of an https address, as every other client does.
        System.getProperties().putIfAbsent("jdk.http.auth.tunneling.disabledSchemes", "");
    }

    private final ProxySettings proxies;
    private final Duration patience;

    /** A fetcher that gives up on a server that is silent for the time of its {@code patience}. */
    HttpFetcher(ProxySettings proxies, Duration patience) {
        this.proxies = proxies;
        this.patience = patience;
    }

    static boolean canFetch(URI address) {
        return String.valueOf(address.getScheme()).matches("(?i)https?")
                && address.getHost() != null
                && address.getPort() <= LAST_PORT;
    }

    /** The file's content, verified. */
    byte[] fetch(PublicFile file) throws FetchException {
        URI address = file.address();
        for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
            Gateway gateway = proxies.gatewayTo(address);
            HttpURLConnection connection = connect(address, gateway);
            try {
                int status = connection.getResponseCode();
                if (!REDIRECTS.contains(status)) {
                    requireSuccess(status, address, gateway);
                    return read(connection, file);
                }
                address = redirected(address, connection.getHeaderField("Location"));
            } catch (IOException e) {
                throw new FetchException(Kind.SPOILED, "no answer came: " + reason(e));
            } finally {
                connection.disconnect();
            }
        }
        throw new FetchException(Kind.REFUSED, "the server redirects more than " + MOST_REDIRECTS + " times");
    }

    private HttpURLConnection connect(URI address, Gateway gateway) throws FetchException {
        try {
            HttpURLConnection connection = (HttpURLConnection) address.toURL().openConnection(gateway.proxy());
            connection.setInstanceFollowRedirects(false);
            connection.setConnectTimeout((int) patience.toMillis());
            connection.setReadTimeout((int) patience.toMillis());
            connection.setRequestProperty("User-Agent", "mvconceal/" + Version.number());
            connection.setRequestProperty("Accept", "*/*");
            connection.setAuthenticator(new ProxyLogin(gateway.login()));
            connection.connect();
            return connection;
        } catch (IOException e) {
            throw unreachable(address, gateway, reason(e));
        }
    }

    private static void requireSuccess(int status, URI address, Gateway gateway) throws FetchException {
        if (status == HttpURLConnection.HTTP_PROXY_AUTH) {
            throw unreachable(address, gateway, "it wants a valid user name and password");
        }
        if (status != HttpURLConnection.HTTP_OK) {
            throw new FetchException(
                    BUSY.contains(status) ? Kind.SPOILED : Kind.REFUSED,
                    address + gateway.describe() + (status < 0 ? " does not speak HTTP" : " answers HTTP " + status));
        }
    }

    private static FetchException unreachable(URI address, Gateway gateway, String reason) {
        return new FetchException(
                Kind.UNREACHABLE, "cannot reach " + address.getAuthority() + gateway.describe() + ": " + reason);
    }

    private static URI redirected(URI from, @Nullable String location) throws FetchException {
        FetchException nowhere = new FetchException(Kind.REFUSED, "the server redirects to no web address");
        try {
            URI target = location == null ? null : from.resolve(new URI(location));
            if (target == null || !canFetch(target)) {
                throw nowhere;
            }
            return target;
        } catch (URISyntaxException e) {
            throw nowhere;
        }
    }

    private static byte[] read(HttpURLConnection connection, PublicFile file) throws FetchException {
        byte[] content;
        try (InputStream in = connection.getInputStream()) {
            content = in.readNBytes(file.bytes() + 1);
        } catch (IOException e) {
            throw new FetchException(Kind.SPOILED, "the transfer broke off: " + reason(e));
        }
        if (content.length < file.bytes()) {
            throw new FetchException(
                    Kind.SPOILED,
                    String.format(Locale.ROOT, "only %,d of %,d bytes came", content.length, file.bytes()));
        }
        if (!file.matches(content)) {
            throw new FetchException(Kind.SPOILED, "what came has the wrong SHA-256");
        }
        return content;
    }

    private static String reason(IOException e) {
        return e instanceof UnknownHostException
                ? "unknown host"
                : Objects.requireNonNullElse(e.getMessage(), e.getClass().getSimpleName());
    }

    /** Answers a proxy once, so that a wrong password is not sent again and again, and never answers a server. */
    private static final class ProxyLogin extends Authenticator {
        private @Nullable PasswordAuthentication login;

        ProxyLogin(@Nullable PasswordAuthentication login) {
            this.login = login;
        }

        @Override
        protected @Nullable PasswordAuthentication getPasswordAuthentication() {
            PasswordAuthentication answer = getRequestorType() == RequestorType.PROXY ? login : null;
            login = null;
            return answer;
        }
    }
}
