// Local files, and the counting of them and their PRUs against the job's limits.
#include "permfiles/local_file.hpp"

#include "permfiles/coded.hpp"

namespace permfiles {
namespace {

LocalSpace& with_room(LocalSpace& space) {
    space.require_file();
    return space;
}

}  // namespace

void LocalSpace::require_file() const {
    if (files >= file_limit) throw Refusal("FILE LIMIT");
}

void LocalSpace::require_prus(std::int64_t more) const {
    if (more > 0 && prus + more > pru_limit) throw Refusal("PRU LIMIT");
}

void LocalSpace::require_whole(std::int64_t size) const {
    if (size > pru_limit) throw Refusal("PRU LIMIT");
}

LocalFile::Copy::Copy(LocalSpace& space, Contents contents) : Contents(std::move(contents)), space_(&space) {
    resize(0, Contents::layout().words);
}

void LocalFile::Copy::set_layout(const Layout& layout) {
    resize(Contents::layout().words, layout.words);
    Contents::set_layout(layout);
}

void LocalFile::Copy::resize(std::int64_t from, std::int64_t to) {
    const std::int64_t growth = prus(to) - prus(from);
    space_->require_prus(growth);
    space_->prus += growth;
}

LocalFile::LocalFile(LocalSpace& space, Contents contents)
    : space_(with_room(space)), file_(std::in_place_type<Copy>, space, std::move(contents)) {
    ++space_.files;
}

LocalFile::LocalFile(LocalSpace& space, Catalog& catalog, Attachment attachment)
    : space_(with_room(space)), catalog_(&catalog), file_(std::move(attachment)) {
    ++space_.files;
    if (this->attachment()->mode() == Mode::append) position = Records::beyond_all;
}

LocalFile::~LocalFile() {
    --space_.files;
    if (const auto* copy = std::get_if<Copy>(&file_)) space_.prus -= prus(copy->layout().words);
}

void LocalFile::change(const std::function<void(Records&)>& change) {
    if (attachment() == nullptr)
        change(std::get<Copy>(file_));
    else
        catalog_->change_attached(*attachment(), change);
}

void LocalFile::write_lines(const coded::Items& items) {
    std::int64_t end = 0;
    change([&](Records& records) { end = coded::write(records, position, items); });
    position = end;
}

Layout LocalFile::layout() const {
    if (attachment() == nullptr) return std::get<Copy>(file_).layout();
    store::Transaction transaction = catalog_->disk().store.read();
    return StoredRecords::of_file(transaction, attachment()->file()).layout();
}

Contents LocalFile::copy() const {
    if (attachment() == nullptr) return held();
    return read_whole(coded::packed);
}

}  // namespace permfiles
