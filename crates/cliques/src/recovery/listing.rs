//! An answer, which can be put in a fixed order.

/// Groups with their repeats, each with its members in order. They stay as given until [`Self::in_order`].
#[derive(Default)]
pub(super) struct Listing {
    larger: Vec<(Vec<u32>, u32)>,
    /// A search that is cut short may leave millions, so they take no allocation.
    pairs: Vec<([u32; 2], u32)>,
}

impl Listing {
    pub fn of<'a>(groups: impl Iterator<Item = (&'a [u32], u32)>) -> Self {
        Self::default().with(groups)
    }

    /// With further `groups`, each with its repeats.
    pub fn with<'a>(mut self, groups: impl Iterator<Item = (&'a [u32], u32)>) -> Self {
        for (members, repeats) in groups {
            if let [u, v] = *members {
                self.pairs.push(([u.min(v), u.max(v)], repeats));
            } else {
                let mut members = members.to_vec();
                members.sort_unstable();
                self.larger.push((members, repeats));
            }
        }
        self
    }

    /// With each distinct group once, by decreasing size.
    pub fn in_order(mut self) -> Self {
        self.larger.sort_unstable_by(|(a, _), (b, _)| b.len().cmp(&a.len()).then(a.cmp(b)));
        self.pairs.sort_unstable_by_key(|&([low, high], _)| {
            u64::from(low) << u32::BITS | u64::from(high)
        });
        merge_copies(&mut self.larger);
        merge_copies(&mut self.pairs);
        self
    }

    /// With every number of repeats as 1.
    pub fn without_repeats(mut self) -> Self {
        self.larger.iter_mut().for_each(|(_, repeats)| *repeats = 1);
        self.pairs.iter_mut().for_each(|(_, repeats)| *repeats = 1);
        self
    }

    pub fn len(&self) -> usize {
        self.larger.len() + self.pairs.len()
    }

    pub fn with_repeats(&self) -> impl Iterator<Item = (&[u32], u32)> {
        let larger = self.larger.iter().map(|(members, repeats)| (&members[..], *repeats));
        larger.chain(self.pairs.iter().map(|(members, repeats)| (&members[..], *repeats)))
    }

    pub fn groups(&self) -> impl Iterator<Item = &[u32]> {
        self.with_repeats().map(|(members, _)| members)
    }
}

fn merge_copies<Members: PartialEq>(sorted: &mut Vec<(Members, u32)>) {
    sorted.dedup_by(|(copy, repeats), (first, total)| {
        let is_copy = copy == first;
        *total += if is_copy { *repeats } else { 0 };
        is_copy
    });
}
