//! ML-KEM from libcrux, by both of its interfaces. The unpacked one keeps the matrix from key
//! generation for decapsulation, as okcn's secret key does.

use libcrux_ml_kem::{mlkem512, mlkem768, mlkem1024};

use super::Contender;

/// The three parameter sets are modules with the same functions and no trait in common.
macro_rules! both_interfaces {
    ($name:literal, $set:ident) => {{
        #[cfg(all(target_arch = "x86_64", not(feature = "portable")))]
        use $set::avx2 as code;
        #[cfg(all(target_arch = "aarch64", not(feature = "portable")))]
        use $set::neon as code;
        #[cfg(feature = "portable")]
        use $set::portable as code;

        use code::unpacked;

        let sample = code::generate_key_pair(random());
        let bytes = sample.pk().len()
            + code::encapsulate(sample.public_key(), random())
                .0
                .as_slice()
                .len();
        let mut keys = Box::new(unpacked::init_key_pair());
        [
            Contender::new($name, "libcrux", bytes, |watch| {
                let keys = code::generate_key_pair(random());
                watch.end_step();
                let (ciphertext, sent) = code::encapsulate(keys.public_key(), random());
                watch.end_step();
                assert!(code::decapsulate(keys.private_key(), &ciphertext) == sent);
            }),
            Contender::new($name, "libcrux unpacked", bytes, move |watch| {
                unpacked::generate_key_pair_mut(random(), &mut keys);
                let public = unpacked::key_pair_serialized_public_key(&keys);
                watch.end_step();
                // The sender has only the bytes, so it must expand the matrix for itself.
                let (ciphertext, sent) = code::encapsulate(&public, random());
                watch.end_step();
                assert!(unpacked::decapsulate(&keys, &ciphertext) == sent);
            }),
        ]
    }};
}

pub fn contenders() -> Vec<Contender> {
    if cfg!(target_arch = "x86_64") && cfg!(target_feature = "avx2") == cfg!(feature = "portable") {
        panic!("these are the wrong compiler flags for libcrux: use tools/bench.sh");
    }

    let sets = [
        both_interfaces!("ML-KEM-512", mlkem512),
        both_interfaces!("ML-KEM-768", mlkem768),
        both_interfaces!("ML-KEM-1024", mlkem1024),
    ];
    sets.into_iter().flatten().collect()
}

fn random<const N: usize>() -> [u8; N] {
    let mut bytes = [0; N];
    getrandom::fill(&mut bytes).unwrap();
    bytes
}
