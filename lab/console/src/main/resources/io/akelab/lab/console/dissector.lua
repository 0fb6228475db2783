-- Dissects a capture that `akelab --pcap` wrote:  wireshark -X lua_script:THIS_FILE CAPTURE
-- Every field is a display filter, such as akelab.xn.HandoverRequest.ncc.

-- By TCP port. A link with no envelope is gRPC, where the packet's comment names the message.
local links = {--[[links]]}

local calls = {--[[calls]]}

-- By field number: the field's name, its type, and the name of its message type or the names of its values.
local types = {--[[types]]}

local akelab = Proto("akelab", "AKE Lab")
local comment_field = Field.new("frame.comment")

local summary = {
  link = ProtoField.string("akelab.link", "Link"),
  message = ProtoField.string("akelab.message", "Message"),
  carries = ProtoField.string("akelab.carries", "NAS message"),
  from = ProtoField.string("akelab.from", "From"),
  to = ProtoField.string("akelab.to", "To"),
  ue = ProtoField.string("akelab.ue", "UE"),
  fate = ProtoField.string("akelab.fate", "Injected fault"),
  bytes = ProtoField.uint32("akelab.bytes", "Bytes, with the length prefix"),
}

local makers = {
  message = function(filter, name) return ProtoField.none(filter, name) end,
  bytes = function(filter, name) return ProtoField.bytes(filter, name) end,
  string = function(filter, name) return ProtoField.string(filter, name) end,
  bool = function(filter, name) return ProtoField.bool(filter, name) end,
  enum = function(filter, name, values) return ProtoField.uint32(filter, name, base.DEC, values) end,
  uint32 = function(filter, name) return ProtoField.uint32(filter, name) end,
  uint64 = function(filter, name) return ProtoField.uint64(filter, name) end,
  int64 = function(filter, name) return ProtoField.uint64(filter, name) end,
  fixed32 = function(filter, name) return ProtoField.uint32(filter, name, base.HEX) end,
  fixed64 = function(filter, name) return ProtoField.uint64(filter, name, base.HEX) end,
}

local registered = {}
for _, field in pairs(summary) do
  table.insert(registered, field)
end
for type_name, fields in pairs(types) do
  for _, field in pairs(fields) do
    field.shown = makers[field[2]]("akelab." .. type_name .. "." .. field[1], field[1], field[3])
    table.insert(registered, field.shown)
  end
end
akelab.fields = registered

-- The value, and the offset after it.
local function varint(tvb, offset)
  local value, shift = UInt64(0), 0
  repeat
    local octet = tvb(offset, 1):uint()
    value = value:bor(UInt64(octet % 128):lshift(shift))
    offset, shift = offset + 1, shift + 7
  until octet < 128
  return value, offset
end

local add_message

-- The lab deciphers RRC and NAS, and puts the plain message in the packet's comment.
local function add_plain(tree, hex, type_name, title, said)
  if hex then
    local plain = ByteArray.new(hex):tvb(title)
    add_message(tree:add(plain(), title):set_generated(), plain, 0, plain:len(), type_name, said)
  end
end

local function add_delimited(tree, tvb, start, offset, length, field, said)
  if field[2] == "message" then
    local item = tree:add(field.shown, tvb(start, offset + length - start))
    add_message(item:append_text(": " .. field[3]), tvb, offset, offset + length, field[3], said)
  elseif length > 0 then
    local item = tree:add(field.shown, tvb(offset, length))
    if field[1] == "srb1" then
      add_plain(item, said.rrc, "rrc.Message", "Plain RRC", said)
    elseif field[1] == "nas" then
      add_plain(item, said.nas, "nas.Message", "Plain NAS", said)
    end
  end
end

add_message = function(tree, tvb, offset, stop, type_name, said)
  while offset < stop do
    local tag, at = varint(tvb, offset)
    local field, wire_type = types[type_name][tag:rshift(3):tonumber()], tag:band(7):tonumber()
    if wire_type == 0 then
      local value, after = varint(tvb, at)
      tree:add(field.shown, tvb(at, after - at), field[2]:find("64") and value or value:tonumber())
      offset = after
    elseif wire_type == 2 then
      local length, after = varint(tvb, at)
      add_delimited(tree, tvb, offset, after, length:tonumber(), field, said)
      offset = after + length:tonumber()
    else
      offset = at + (wire_type == 1 and 8 or 4)
      tree:add_le(field.shown, tvb(at, offset - at))
    end
  end
end

function akelab.dissector(tvb, pinfo, root)
  local comment = comment_field()
  if not comment then
    return 0
  end
  local link = links[pinfo.match_uint]
  local said = { link = link.name, bytes = tvb:len() }
  for key, value in string.gmatch(comment.value, "(%w+)=(%S+)") do
    said[key] = value
  end

  local title = said.message .. (said.carries and " [" .. said.carries .. "]" or "")
  pinfo.cols.src, pinfo.cols.dst = said.from, said.to
  pinfo.cols.protocol = link.name:upper()
  pinfo.cols.info = title .. (said.ue and ", " .. said.ue or "") .. (said.fate and ", " .. said.fate or "")
  local tree = root:add(akelab, tvb(), "AKE Lab, " .. title)
  for _, key in ipairs({ "link", "from", "to", "message", "carries", "ue", "fate", "bytes" }) do
    if said[key] then
      tree:add(summary[key], said[key]):set_generated()
    end
  end
  local start = link.envelope and select(2, varint(tvb, 0)) or 5
  add_message(tree, tvb, start, tvb:len(), link.envelope or calls[said.message], said)
  return tvb:len()
end

for port in pairs(links) do
  DissectorTable.get("tcp.port"):add(port, akelab)
end
