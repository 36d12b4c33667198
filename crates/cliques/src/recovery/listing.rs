//! An answer in a fixed order.

/// Each distinct group with its repeats: by decreasing size, and with its members in order.
pub(super) struct Listing(pub Vec<(Vec<u32>, u32)>);

impl Listing {
    pub fn of(groups: impl Iterator<Item = (Vec<u32>, u32)>) -> Self {
        let mut groups: Vec<_> = groups.collect();
        groups.iter_mut().for_each(|(members, _)| members.sort_unstable());
        groups.sort_unstable_by(|(a, _), (b, _)| b.len().cmp(&a.len()).then(a.cmp(b)));
        groups.dedup_by(|(copy, repeats), (first, total)| {
            let is_copy = copy == first;
            *total += if is_copy { *repeats } else { 0 };
            is_copy
        });
        Self(groups)
    }

    pub fn groups(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        self.0.iter().map(|(members, _)| &members[..])
    }
}
