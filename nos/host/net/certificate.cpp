// The reading and checking of a certificate and its key, at the start and whenever their files change.
#include "nos/host/net/certificate.hpp"

#include <openssl/x509v3.h>
#include <spdlog/spdlog.h>

#include <condition_variable>
#include <fstream>
#include <sstream>
#include <system_error>
#include <utility>

#include "nos/host/net/server.hpp"

namespace nos {
namespace {

namespace ssl = boost::asio::ssl;

constexpr std::chrono::seconds between_readings(1);

struct PemFile {
    /// As in "the TLS key /etc/key.pem".
    std::string title;
    std::string text{};
    /// Why it could not be read, if it could not.
    std::string trouble{};

    [[noreturn]] void refuse(const std::string& reason) const {
        throw ServerError(fmt::format("cannot use {}: {}", title, reason));
    }
};

PemFile read_pem(std::string_view what, const std::filesystem::path& path) {
    constexpr std::uintmax_t longest = std::uintmax_t{1} << 20;
    PemFile file{fmt::format("the TLS {} {}", what, path.string())};
    std::error_code error;
    // This also refuses a folder, and a pipe, whose reading might never end.
    if (std::filesystem::file_size(path, error) > longest) {
        file.trouble = error ? error.message() : "it is too long to be one";
    } else if (const std::ifstream in(path, std::ios::binary); in) {
        std::ostringstream text;
        text << in.rdbuf();
        file.text = text.str();
    } else {
        file.trouble = std::generic_category().message(errno);
    }
    return file;
}

struct PemPair {
    explicit PemPair(const TlsFiles& files)
        : chain(read_pem("certificate", files.certificate)), key(read_pem("key", files.key)) {}

    /// It differs whenever either file does.
    [[nodiscard]] std::string contents() const { return chain.text + chain.trouble + key.text + key.trouble; }

    PemFile chain, key;
};

std::shared_ptr<ssl::context> context_for(const PemPair& pair) {
    for (const PemFile* file : {&pair.chain, &pair.key})
        if (!file->trouble.empty()) file->refuse(file->trouble);
    auto context = std::make_shared<ssl::context>(ssl::context::tls_server);
    SSL_CTX* const native = context->native_handle();
    SSL_CTX_set_min_proto_version(native, TLS1_2_VERSION);
    SSL_CTX_set_options(native, SSL_OP_NO_RENEGOTIATION);
    // Sessions are resumed by tickets, which take none of the server's memory.
    SSL_CTX_set_session_cache_mode(native, SSL_SESS_CACHE_OFF);
    // Without this OpenSSL would stop to ask for a passphrase at the terminal.
    context->set_password_callback([](std::size_t, ssl::context::password_purpose) { return std::string(); });

    boost::system::error_code error;
    error = context->use_certificate_chain(boost::asio::buffer(pair.chain.text), error);
    if (error) pair.chain.refuse("it is not a whole, sound certificate in PEM form: " + error.message());
    error = context->use_private_key(boost::asio::buffer(pair.key.text), ssl::context::pem, error);
    if (pair.key.text.find("ENCRYPTED") != std::string::npos && error)
        pair.key.refuse("it has a passphrase, which 'openssl pkey' can remove");
    if (error || ::SSL_CTX_check_private_key(native) != 1)
        pair.key.refuse("it is not the private key of that certificate, whole and in PEM form");
    return context;
}

X509* leaf_of(ssl::context& context) { return ::SSL_CTX_get0_certificate(context.native_handle()); }

bool has_expired(ssl::context& context) {
    return ::X509_cmp_current_time(::X509_get0_notAfter(leaf_of(context))) < 0;
}

}  // namespace

Certificate::Certificate(TlsFiles files) : files_(std::move(files)) {
    const PemPair pair(files_);
    context_ = context_for(pair);
    // The server starts all the same, so that its renewal needs no second start.
    if (has_expired(*context_)) spdlog::warn("{} has expired", pair.chain.title);
    watcher_ =
        std::jthread([this, seen = pair.contents()](const std::stop_token& stop) { watch(stop, seen); });
}

std::shared_ptr<ssl::context> Certificate::context() const {
    const std::lock_guard lock(mutex_);
    return context_;
}

std::string Certificate::host_name() const {
    const std::unique_ptr<GENERAL_NAMES, void (*)(GENERAL_NAMES*)> names(
        static_cast<GENERAL_NAMES*>(
            ::X509_get_ext_d2i(leaf_of(*context()), NID_subject_alt_name, nullptr, nullptr)),
        ::GENERAL_NAMES_free);
    for (int i = 0; i < sk_GENERAL_NAME_num(names.get()); ++i) {
        const GENERAL_NAME* const name = sk_GENERAL_NAME_value(names.get(), i);
        if (name->type != GEN_DNS) continue;
        std::string text(reinterpret_cast<const char*>(::ASN1_STRING_get0_data(name->d.dNSName)),
                         ::ASN1_STRING_length(name->d.dNSName));
        if (!text.starts_with('*')) return text;
    }
    return {};
}

// The contents are compared, and not the dates, which a copy or a moved link may leave as they were.
void Certificate::watch(const std::stop_token& stop, const std::string& first_seen) {
    std::mutex sleeping;
    std::unique_lock asleep(sleeping);
    std::condition_variable_any alarm;
    std::string seen = first_seen;
    while (!alarm.wait_for(asleep, stop, between_readings, [&stop] { return stop.stop_requested(); })) {
        try {
            const PemPair pair(files_);
            if (std::exchange(seen, pair.contents()) == pair.contents()) continue;
            std::shared_ptr<ssl::context> renewed = context_for(pair);
            if (has_expired(*renewed)) pair.chain.refuse("it has expired");
            {
                const std::lock_guard lock(mutex_);
                context_.swap(renewed);
            }
            spdlog::info("{} has been renewed", pair.chain.title);
        } catch (const std::exception& error) {
            spdlog::warn("{}; the old certificate and key stay in use", error.what());
        }
    }
}

}  // namespace nos
