"""The class in assets/python, against each system's kind of list and against awkward replies."""

import importlib

import adu
import hid
import pytest
from adu import Adu


@pytest.fixture(autouse=True)
def bench(monkeypatch, tmp_path):
    importlib.reload(hid)
    hid.entries = linux()
    monkeypatch.setattr(adu, "time", hid)
    monkeypatch.setattr(adu, "USB_DEVICES", tmp_path)


def entry(path, usage, serial, product_id=200):
    return {
        "path": path.encode(),
        "usage": usage,
        "serial_number": serial,
        "product_id": product_id,
    }


def linux(serial="A00222", place=1, product_id=200):
    return [entry(f"1-{place}:1.0", 0, serial, product_id)]


def macos(serial="A00222", place=1):
    return [entry(f"DevSrvsID:429497{place}", usage, serial) for usage in (3, 2, 1)]


def windows(serial="A00222", place=1, usages=(3, 2, 1)):
    path = r"\\?\HID#VID_0A07&PID_00C8&Col0{0}#7&2f1a{1}&0&000{0}#{{4d1e55b2}}"
    return [entry(path.format(usage, place), usage, serial) for usage in usages]


def say(pipe, text, after=0.016):
    for start in range(0, len(text), 7):
        piece = text[start : start + 7].encode("latin-1")
        hid.queue((bytes([pipe]) + piece).ljust(8, b"\0"), after + start / 7 * 0.008)


def answers(**replies):
    """Each command's reply: its text, or a list of texts with their delays."""

    def answer(report):
        reply = replies.get(report[1:].rstrip(b"\0\r").decode("latin-1"), [])
        for text, after in [(reply, 0.016)] if isinstance(reply, str) else reply:
            say(report[0], text, after)

    hid.answer = answer


def sent():
    return [report.hex(" ") for _, _, report in hid.written]


@pytest.mark.parametrize("system", [linux, macos, windows])
class TestEachSystem:
    def test_uses_both_pipes_of_the_unit_with_that_serial_number(self, system):
        other, wanted = system("B00001", 1), system("A00222", 2)
        hid.entries = other + wanted
        answers(RPK="1000", rd="3702 1024\r")
        with Adu("a00222") as unit:
            assert (unit.query("RPK"), unit.rs232("rd")) == ("1000", "3702 1024")
        assert {path for _, path, _ in hid.written} <= {entry["path"] for entry in wanted}
        assert hid.handles == []

    @pytest.mark.parametrize("serials", [("A00222", "B00001"), ("A00222", "A00222"), ("", "")])
    def test_never_chooses_between_two_units(self, system, serials):
        hid.entries = system(serials[0], 1) + system(serials[1], 2)
        with pytest.raises(OSError, match="2 units"):
            Adu(product_id=200)

    def test_takes_no_other_unit_for_one_that_is_absent(self, system):
        hid.entries = system("B00001")
        with pytest.raises(OSError, match="A00222"):
            Adu("A00222")

    def test_holds_nothing_if_the_unit_is_in_use(self, system):
        hid.entries = system()
        hid.held = {entry["path"] for entry in hid.entries if entry["usage"] in (0, 2)}
        with pytest.raises(OSError, match="other programs"):
            Adu()
        assert hid.handles == []

    def test_drops_what_an_earlier_program_left(self, system):
        hid.entries = system()
        for n in range(30):
            say(1, "0000", n * 0.008)
        say(2, "old\r")
        answers(RPK="1000", rd="new\r")
        unit = Adu()
        assert (unit.query("RPK"), unit.rs232("rd")) == ("1000", "new")


def test_windows_may_list_one_collection():
    hid.entries = [entry(r"\\?\HID#VID_0A07&PID_00C8#7&2f1a&0&0000#{4d1e55b2}", 1, "A00222")]
    answers(RPK="1000", rd="1\r")
    unit = Adu()
    assert (unit.query("RPK"), unit.rs232("rd")) == ("1000", "1")


def test_windows_may_list_no_rs232_collection():
    hid.entries = windows(usages=(3, 1))
    with pytest.raises(OSError, match="no RS232"):
        Adu().rs232("rd")


def test_linux_has_the_serial_number_of_an_adu218_in_sysfs(tmp_path):
    hid.entries = linux("", "2.1", 218) + linux("", "2.2", 218)
    for port, serial in [("1-2.1", "E00001"), ("1-2.2", "E02246")]:
        (tmp_path / port).mkdir()
        (tmp_path / port / "serial").write_text(f"{serial}\n")
    Adu("E02246").send("SK0")
    assert [path for _, path, _ in hid.written] == [b"1-2.2:1.0"]


def test_reports_are_those_of_the_protocol():
    unit = Adu()
    unit.send("SK3")
    unit.rs232("ABCDEF", lines=0)
    assert sent() == [
        "01 53 4b 33 00 00 00 00",
        "02 41 42 43 44 45 46 0d",
        "02 00 00 00 00 00 00 00",
    ]


@pytest.mark.parametrize("text", ["SPK11000", "", "SK\0", "SK€"])
def test_a_command_is_never_cut_to_fit(text):
    with pytest.raises(ValueError):
        Adu().send(text)
    assert sent() == []


def test_neither_is_rs232_text():
    with pytest.raises(ValueError):
        Adu().rs232("x" * 40)
    assert sent() == []


def test_a_timeout_names_the_command_and_the_late_reply_answers_nothing():
    answers(RE0=[("00010", 0.9)], RE1=[("00011", 0.45)], a=[("A\r", 0.9)], b=[("B\r", 0.45)])
    unit = Adu()
    with pytest.raises(TimeoutError, match="RE0"):
        unit.query("RE0")
    assert unit.query("RE1") == "00011"
    with pytest.raises(TimeoutError, match="'a'"):
        unit.rs232("a")
    assert unit.rs232("b") == "B"


def test_a_reply_that_was_not_awaited_answers_nothing():
    answers(RE0="00010", RE1="00011", a=[("A\r", 0.3)], b=[("B\r", 0.4)])
    unit = Adu()
    unit.query("RE1")
    unit.send("RE0")
    assert unit.query("RE1") == "00011"
    assert (unit.rs232("a", lines=0), unit.rs232("b")) == ("", "B")


def test_queries_in_a_row_wait_only_for_their_replies():
    answers(PK="08")
    unit = Adu()
    unit.query("PK")
    start = hid.now
    unit.query("PK")
    assert hid.now - start == pytest.approx(0.016)


def test_other_pipes_do_not_answer_a_query():
    hid.answer = lambda report: [say(3, "packet", 0.001), say(2, "7\r", 0.002), say(1, "08")]
    assert Adu().query("PK") == "08"


@pytest.mark.parametrize(
    ("reply", "lines", "expected"),
    [
        ("123456\r", None, "123456"),
        ("123456\r\0", None, "123456"),
        ("\xb0C\x06", None, "\xb0C\x06"),
        ([("1234567", 0.02), ("8\r", 0.3)], None, "12345678"),
        ([("a\r\n", 0.02), ("b\r\n", 0.08), ("c\r\n", 0.3)], None, "a\r\nb"),
        ([("a\r\n", 0.02), ("b\r\n", 0.4), ("c\r\n", 0.45)], 2, "a\r\nb"),
        ("a\r\n>", 2, "a\r\n>"),
    ],
)
def test_an_rs232_reply_ends_with_a_gap_or_its_lines(reply, lines, expected):
    answers(v=reply)
    assert Adu().rs232("v", lines=lines) == expected


@pytest.mark.parametrize(("reply", "lines"), [("1234567", None), ("a\r", 2), ("\0", None)])
def test_part_of_an_rs232_reply_is_an_error(reply, lines):
    answers(v=reply)
    with pytest.raises(TimeoutError, match="'v'"):
        Adu().rs232("v", lines=lines)


def test_a_device_that_never_stops_holds_nothing_up_for_ever():
    answers(go=[("1\r", n * 0.05) for n in range(1, 1000)])
    unit = Adu()
    with pytest.raises(TimeoutError, match="'go'"):
        unit.rs232("go")
    with pytest.raises(TimeoutError, match="'v' was not sent"):
        unit.rs232("v")
    unit.rs232("stop", lines=0)
    assert (len(sent()), hid.now < 15) == (2, True)


@pytest.mark.parametrize("call", [Adu.send, Adu.query, Adu.rs232])
def test_a_lost_unit_is_an_error_that_names_the_command(call):
    unit = Adu()
    hid.is_unplugged = True
    with pytest.raises(OSError, match="RK0"):
        call(unit, "RK0")
