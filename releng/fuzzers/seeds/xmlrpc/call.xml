<?xml version="1.0" encoding="UTF-8"?>
<methodCall><methodName>requestTopic</methodName><params><param><value>/a</value></param><param><value><array><data><value><i4>1</i4></value><value><boolean>1</boolean></value></data></array></value></param></params></methodCall>
