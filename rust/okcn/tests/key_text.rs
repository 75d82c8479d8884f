//! Keys as text: the vectors, files as people save them, each refusal, and the standard traits.

mod cases;

use std::collections::HashSet;

use cases::sha256;
use okcn::{Error, ErrorKind, PublicKey, Scheme, SecretKey, x25519};

/// Reads a text, and gives the line that its key writes.
type Reader = fn(&[u8]) -> Result<String, Error>;

const READERS: [(&str, Reader); 4] = [
    ("okcn::SecretKey", |text| {
        Ok(SecretKey::from_text(text)?.to_text().as_str().into())
    }),
    ("okcn::PublicKey", |text| {
        Ok(PublicKey::from_text(text)?.to_text())
    }),
    ("okcn::x25519::SecretKey", |text| {
        Ok(x25519::SecretKey::from_text(text)?
            .to_text()
            .as_str()
            .into())
    }),
    ("okcn::x25519::PublicKey", |text| {
        Ok(x25519::PublicKey::from_text(text)?.to_text())
    }),
];

/// The secret and the public line of the key that a seed gives.
fn lines(name: &str, seed: &[u8]) -> Result<[String; 2], Error> {
    Ok(if name.starts_with("x25519+") {
        let key = x25519::SecretKey::from_seed(name.parse()?, seed)?;
        [key.to_text().as_str().into(), key.public_key()?.to_text()]
    } else {
        let key = SecretKey::from_seed(name.parse()?, seed)?;
        [key.to_text().as_str().into(), key.public_key()?.to_text()]
    })
}

/// A line for each of `READERS`.
fn samples() -> Vec<String> {
    let names = ["akcn-rlwr-512", "x25519+akcn-rlwr-512"];
    names.map(|name| lines(name, &[0xFB; 32]).unwrap()).concat()
}

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    let marked = format!("\u{FEFF}{text}\r\n");
    marked.encode_utf16().flat_map(to_bytes).collect()
}

#[test]
fn vectors() -> Result<(), Error> {
    for case in cases::read("key_text.txt") {
        let name = case.text("name");
        let [secret, public] = lines(name, &case.bytes("key_seed"))?;
        assert_eq!(secret, case.text("secret_text"));
        assert_eq!(sha256(public.as_bytes()), case.text("public_text_sha256"));

        let readers = &READERS[if name.starts_with("x25519+") { 2 } else { 0 }..];
        for (line, (_, read)) in [secret, public].iter().zip(readers) {
            assert_eq!(&read(line.as_bytes())?, line);
        }
    }
    Ok(())
}

#[test]
fn files_are_read_as_editors_shells_and_mail_programs_save_them() -> Result<(), Error> {
    for (line, (_, read)) in samples().iter().zip(READERS) {
        let (head, body) = line.rsplit_once(':').unwrap();
        let wrapped: Vec<_> = line.as_bytes().chunks(20).collect();
        let files: [Vec<u8>; 9] = [
            format!("{line}\n").into(),
            format!("\u{FEFF}{line}\r\n").into(),
            format!("{line} \r\n").into(),
            utf16(line, u16::to_le_bytes),
            utf16(&format!("# clé\r\n{line}"), u16::to_be_bytes),
            wrapped.join(&b"\r\n\t"[..]),
            format!("# made: today\r\r  # by: me\r{line}\r# end").into(),
            format!("{}:{body}", head.to_uppercase()).into(),
            format!("{head}:{}==", body.replace('-', "+").replace('_', "/")).into(),
        ];
        for file in files {
            assert_eq!(&read(&file)?, line);
        }
    }
    Ok(())
}

#[test]
fn each_refusal_has_its_cause_and_quotes_nothing() {
    for (line, (_, read)) in samples().iter().zip(READERS) {
        let (head, body) = line.rsplit_once(':').unwrap();
        let mut half_a_character = utf16(line, u16::to_le_bytes);
        half_a_character.pop();
        let typo = if body.starts_with('A') { 'B' } else { 'A' };
        let refusals: [(Vec<u8>, _); 9] = [
            (
                format!("{line}{}", "\n".repeat(256 << 10)).into(),
                ErrorKind::TextSize,
            ),
            (half_a_character, ErrorKind::TextEncoding),
            (Vec::new(), ErrorKind::TextHead),
            (body.into(), ErrorKind::TextHead),
            (
                line.replace("akcn-rlwr-512", body).into(),
                ErrorKind::TextName,
            ),
            (format!("{line}\n{line}").into(), ErrorKind::TextSecondKey),
            (format!("{line}\0").into(), ErrorKind::TextCharacter),
            (
                format!("{head}:{}", &body[4..]).into(),
                ErrorKind::TextLength,
            ),
            (
                format!("{head}:{typo}{}", &body[1..]).into(),
                ErrorKind::TextChecksum,
            ),
        ];
        for (file, kind) in refusals {
            let error = read(&file).unwrap_err();
            assert_eq!(error.kind(), kind);
            assert!(!format!("{error} {error:?}").contains(&body[4..12]));
        }
    }
}

#[test]
fn a_key_of_another_kind_is_refused_and_its_reader_named() {
    let samples = samples();
    for (index, (_, read)) in READERS.iter().enumerate() {
        let (other_half, other_pairing) = (index ^ 1, index ^ 2);
        let error = read(samples[other_half].as_bytes()).unwrap_err();
        assert_eq!(
            error.kind(),
            [ErrorKind::TextIsPublic, ErrorKind::TextIsSecret][index % 2]
        );

        let error = read(samples[other_pairing].as_bytes()).unwrap_err();
        assert_eq!(
            error.kind(),
            [ErrorKind::TextIsPaired, ErrorKind::TextIsPlain][index / 2]
        );
        assert!(error.to_string().ends_with(READERS[other_pairing].0));
    }
}

#[test]
fn a_scheme_that_is_asked_for_must_be_the_texts() {
    let (lines, other) = (samples(), Scheme::default_kem());
    for error in [
        SecretKey::from_text_with_scheme(other, &lines[0]).unwrap_err(),
        PublicKey::from_text_with_scheme(other, &lines[1]).unwrap_err(),
        x25519::SecretKey::from_text_with_scheme(other.into(), &lines[2]).unwrap_err(),
        x25519::PublicKey::from_text_with_scheme(other.into(), &lines[3]).unwrap_err(),
    ] {
        assert_eq!(error.kind(), ErrorKind::TextOtherScheme);
    }
}

type Settings = (Scheme, PublicKey, x25519::Scheme, x25519::PublicKey);

fn settings() -> Result<Settings, Error> {
    let lines = samples();
    Ok((
        Scheme::default_kem(),
        format!("# mine\n{}", lines[1]).parse()?,
        Default::default(),
        format!("# mine\n{}", lines[3]).parse()?,
    ))
}

#[test]
fn equal_keys_and_schemes_hash_alike() -> Result<(), Error> {
    let mut other = settings()?;
    other.1 = SecretKey::generate(other.1.scheme())?.public_key()?;
    assert_eq!(HashSet::from([settings()?, settings()?, other]).len(), 2);
    Ok(())
}

#[test]
fn serde_uses_the_text() -> Result<(), Box<dyn std::error::Error>> {
    let (settings, lines) = (settings()?, samples());
    let json = serde_json::to_string(&settings)?;
    let expected = [
        "akcn-e8-1024",
        &lines[1],
        "x25519+akcn-rlwr-1024",
        &lines[3],
    ];
    assert_eq!(json, format!(r#"["{}"]"#, expected.join(r#"",""#)));
    assert_eq!(serde_json::from_str::<Settings>(&json)?, settings);

    let misplaced = serde_json::from_value::<PublicKey>(lines[0].as_str().into());
    let cause = PublicKey::from_text(&lines[0]).unwrap_err();
    assert_eq!(misplaced.unwrap_err().to_string(), cause.to_string());
    assert!(serde_json::from_str::<Scheme>(r#""okcn-lwe-352""#).is_err());
    Ok(())
}
