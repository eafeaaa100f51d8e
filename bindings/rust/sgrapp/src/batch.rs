//! Columns of records on their way to a counter.

use std::ptr;

use sgrapp_sys as sys;

use crate::{Counter, Error, ErrorKind, Op, Result};

/// The one length that all given columns have.
pub(crate) fn common_length(
    lefts: &[u64],
    rights: &[u64],
    times: Option<&[i64]>,
    ops: Option<&[Op]>,
) -> Result<usize> {
    let count = lefts.len();
    let others = [
        ("rights", Some(rights.len())),
        ("times", times.map(<[_]>::len)),
        ("ops", ops.map(<[_]>::len)),
    ];
    for (name, length) in others {
        if let Some(length) = length.filter(|&length| length != count) {
            let cause = format!("{count} lefts but {length} {name}");
            return Err(Error::new(ErrorKind::Argument, cause));
        }
    }
    Ok(count)
}

/// Columns of one length, and how many of their records a counter has taken.
#[derive(Debug)]
pub(crate) struct Batch<'a> {
    lefts: &'a [u64],
    rights: &'a [u64],
    times: Option<&'a [i64]>,
    ops: Option<&'a [Op]>,
    consumed: usize,
}

impl<'a> Batch<'a> {
    pub fn new(
        lefts: &'a [u64],
        rights: &'a [u64],
        times: Option<&'a [i64]>,
        ops: Option<&'a [Op]>,
    ) -> Result<Self> {
        common_length(lefts, rights, times, ops)?;
        Ok(Self { lefts, rights, times, ops, consumed: 0 })
    }

    pub fn consumed(&self) -> usize {
        self.consumed
    }

    pub fn is_finished(&self) -> bool {
        self.consumed == self.lefts.len()
    }

    /// Offers the records that are left. With `backpressure` it pauses at a full queue, and turns
    /// that off again before it returns, so that no other call can meet it.
    pub fn push(&mut self, counter: &mut Counter, backpressure: bool) -> Result<()> {
        let rest = self.consumed..self.lefts.len();
        let lefts = self.lefts[rest.clone()].as_ptr();
        let rights = self.rights[rest.clone()].as_ptr();
        let times = self.times.map_or(ptr::null(), |times| times[rest.clone()].as_ptr());
        let ops = self.ops.map(|ops| ops[rest.clone()].as_ptr().cast());
        let (count, mut taken) = (rest.len(), 0);
        // SAFETY: The counter is live, each column has `count` records or is the null that
        // stands for no times, and `Op` is a `u8`.
        let result = counter.handle.call(|counter| unsafe {
            sys::sgrapp_set_backpressure(counter, backpressure);
            let status = match ops {
                None => sys::sgrapp_push_edges(counter, lefts, rights, times, count, &mut taken),
                Some(ops) => {
                    sys::sgrapp_push_records(counter, lefts, rights, times, ops, count, &mut taken)
                }
            };
            sys::sgrapp_set_backpressure(counter, false);
            if status == sys::SGRAPP_QUEUE_FULL { sys::SGRAPP_OK } else { status }
        });
        self.consumed += taken;
        result.map_err(|error| error.after(self.consumed))
    }
}
