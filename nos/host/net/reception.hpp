// What becomes of a connection that has just been accepted: it is counted, given TLS if its line has that,
// and then served or turned away, in the protocol of its line.
#pragma once

#include "nos/host/net/certificate.hpp"
#include "nos/host/net/connection.hpp"
#include "nos/host/teacher/office.hpp"

namespace nos {

class Reception {
public:
    /// `certificate` may be null if no line is encrypted.
    Reception(Service& service, teacher::Office& office, const Certificate* certificate)
        : service_(service), office_(office), certificate_(certificate) {}

    void receive(const Line& line, Socket socket);

private:
    class Arrival;

    [[nodiscard]] bool is_full() const;

    Service& service_;
    teacher::Office& office_;
    const Certificate* certificate_;
    /// Each connection holds a copy of one of these: the second if it is only being told that the site is
    /// full.
    Seat seats_ = std::make_shared<int>();
    Seat doorstep_ = std::make_shared<int>();
};

}  // namespace nos
